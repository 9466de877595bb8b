#import <CoreData/CoreData.h>

@implementation NSEntityDescription
@end

@implementation NSManagedObjectContext
- (instancetype)init { return [self initWithConcurrencyType:NSMainQueueConcurrencyType]; }
- (instancetype)initWithConcurrencyType:(NSManagedObjectContextConcurrencyType)type {
  if ((self = [super init])) _concurrencyType = type;
  return self;
}
@end

@implementation NSManagedObject
- (NSManagedObject *)initWithEntity:(NSEntityDescription *)entity insertIntoManagedObjectContext:(NSManagedObjectContext *)context {
  if ((self = [super init])) {
    _entity = entity;
    _managedObjectContext = context;
    if (context) [self awakeFromInsert];
  }
  return self;
}
- (instancetype)initWithContext:(NSManagedObjectContext *)context {
  NSEntityDescription *entity = [NSEntityDescription new];
  entity.name = NSStringFromClass(self.class);
  return [self initWithEntity:entity insertIntoManagedObjectContext:context];
}
- (void)awakeFromInsert {}
@end
