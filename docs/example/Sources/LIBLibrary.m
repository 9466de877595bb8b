#import "LIBLibrary.h"
#import "LIBLibrary+Private.h"

#import "LIBBook.h"
#import "LIBError.h"
#import "LIBNamed.h"
#import "LIBRules.h"
#import "LIBStatus.h"
#import "NSDate+Loans.h"

NS_ASSUME_NONNULL_BEGIN

@class LIBBook;

@interface LIBLibrary ()

- (void)notifyDidLend:(LIBBook *)book;

@end

@implementation LIBLibrary {
    NSMutableArray<LIBBook *> *_books;
}

+ (LIBLibrary *)sharedInstance {
    static LIBLibrary *instance;
    static dispatch_once_t onceToken;
    dispatch_once(&onceToken, ^{
        instance = [[LIBLibrary alloc] initSharedInstance];
    });
    return instance;
}

- (instancetype)initSharedInstance {
    self = [super init];
    if (self) {
        _books = [NSMutableArray array];
    }
    return self;
}

- (instancetype)init {
    @throw [NSException exceptionWithName:NSInvalidArgumentException
                                   reason:@"-[LIBLibrary init] is unavailable."
                                 userInfo:nil];
}

- (BOOL)lendBookAtIndex:(NSUInteger)index to:(id<LIBNamed>)reader error:(NSError **)error {
    __block LIBBook *lent;
    [self updateBooks:^(NSMutableArray<LIBBook *> *books) {
        if ([books[index].status isEqual:[LIBStatus shelved]]) {
            NSDate *due = [NSDate.date lib_dateByAddingDays:LIBRulesLoanDays];
            lent = books[index] = [books[index] copyWithBlock:^(LIBBookBuilder *builder) {
                builder.status = [LIBStatus lentWithReader:reader.name due:due];
            }];
            self.loans++;
        }
    }];
    if (lent) {
        [self notifyDidLend:lent];
    } else if (error) {
        *error = LIBErrorMake(LIBErrorAlreadyLent, nil);
    }
    return lent != nil;
}

#pragma mark - Books

- (NSArray<LIBBook *> *)books {
    @synchronized(_books) {
        return [_books copy];
    }
}

- (void)updateBooks:(void (NS_NOESCAPE ^)(NSMutableArray<LIBBook *> *books))update {
    // Observers are called with no lock held.
    [self willChangeValueForKey:@"books"];
    @synchronized(_books) {
        update(_books);
    }
    [self didChangeValueForKey:@"books"];
}

- (void)notifyDidLend:(LIBBook *)book {
    id<LIBLibraryDelegate> delegate = self.delegate;
    if ([delegate respondsToSelector:@selector(library:didLend:)]) {
        [delegate library:self didLend:book];
    }
}

@end

NS_ASSUME_NONNULL_END
