#import "LIBBook.h"
#import "LIBExporter.h"
#import "LIBExporters.h"
#import "LIBJournal.h"
#import "LIBLibrary.h"
#import "LIBReader.h"
#import "LIBStampedJournal.h"

@interface LIBDesk : NSObject <LIBLibraryDelegate>
@property (nonatomic) LIBStampedJournal *journal;
@end

@implementation LIBDesk

- (void)library:(LIBLibrary *)library didLend:(LIBBook *)book {
    NSString *title = [[LIBExporters exporterForKey:@"title"] export:book];
    [self.journal record:[NSString stringWithFormat:@"lent %@", title]];
}

@end

int main(void) {
    @autoreleasepool {
        NSError *error;
        NSDictionary *JSON = @{@"title" : @"Emma", @"authors" : @[ @{@"name" : @"Jane Austen"} ], @"genre" : @"fiction"};
        LIBBook *book = [[LIBBook alloc] initWithJSON:JSON error:&error];
        LIBReader *reader = [[LIBReader alloc] initWithName:@"Ann" error:&error];
        if (!book || !reader) {
            NSLog(@"%@", error);
            return 1;
        }

        LIBDesk *desk = [[LIBDesk alloc] init];
        desk.journal = [[LIBStampedJournal alloc] initWithWrappedObject:[LIBJournal consoleJournal]];
        LIBLibrary *library = LIBLibrary.sharedInstance;
        library.delegate = desk;
        [library updateBooks:^(NSMutableArray<LIBBook *> *books) {
            [books addObject:book];
        }];
        for (int attempt = 0; attempt < 2; attempt++) {
            if (![library lendBookAtIndex:0 to:reader error:&error]) {
                [desk.journal record:error.localizedDescription];
            }
        }

        NSData *archive = [NSKeyedArchiver archivedDataWithRootObject:library.books[0] requiringSecureCoding:YES error:NULL];
        LIBBook *restored = [NSKeyedUnarchiver unarchivedObjectOfClass:LIBBook.class fromData:archive error:NULL];
        [desk.journal record:[NSString stringWithFormat:@"restored as %@", restored.JSONObject[@"status"][@"type"]]];
    }
    return 0;
}
