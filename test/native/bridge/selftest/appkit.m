// The AppKit and Core Data stand-ins.
#import <AppKit/AppKit.h>
#import <CoreData/CoreData.h>

static void SelfTest(void) {
  CHECK([[NSView alloc] initWithFrame:NSMakeRect(1, 2, 3, 4)].frame.size.height == 4);
  CHECK([[[NSViewController alloc] initWithNibName:@"Main" bundle:nil].nibName isEqual:@"Main"]);
  NSWindow *window = [NSWindow new];
  CHECK([[NSWindowController alloc] initWithWindow:window].window == window);
  CHECK([[[NSWindowController alloc] initWithWindowNibName:@"Main"].windowNibName isEqual:@"Main"]);
  CHECK([RoundTrip([NSValue valueWithEdgeInsets:NSEdgeInsetsMake(1, 2, 3, 4)]) edgeInsetsValue].right == 4);

  NSEntityDescription *entity = [NSEntityDescription new];
  NSManagedObjectContext *context = [[NSManagedObjectContext alloc] initWithConcurrencyType:NSMainQueueConcurrencyType];
  NSManagedObject *object = [[NSManagedObject alloc] initWithEntity:entity insertIntoManagedObjectContext:context];
  CHECK(object.entity == entity && object.managedObjectContext == context);
}
