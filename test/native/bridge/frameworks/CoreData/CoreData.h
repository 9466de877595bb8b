// A stand-in for Core Data: initializers, fetch requests, and storage for @dynamic properties. There is no store.
#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

typedef NS_ENUM(NSUInteger, NSManagedObjectContextConcurrencyType) { NSPrivateQueueConcurrencyType = 1, NSMainQueueConcurrencyType };

@interface NSEntityDescription : NSObject
@property (copy, nullable) NSString *name;
@end

@interface NSManagedObjectContext : NSObject
@property (readonly) NSManagedObjectContextConcurrencyType concurrencyType;
- (instancetype)initWithConcurrencyType:(NSManagedObjectContextConcurrencyType)type NS_DESIGNATED_INITIALIZER;
@end

@interface NSFetchRequest<__covariant ResultType> : NSObject
@property (nonatomic, readonly, strong, nullable) NSString *entityName;
+ (instancetype)fetchRequestWithEntityName:(NSString *)entityName;
@end

/// Every class has an entity of its own name.
@interface NSManagedObject : NSObject
@property (nonatomic, readonly, strong) NSEntityDescription *entity;
@property (nonatomic, readonly, weak, nullable) NSManagedObjectContext *managedObjectContext;
- (__kindof NSManagedObject *)initWithEntity:(NSEntityDescription *)entity
              insertIntoManagedObjectContext:(nullable NSManagedObjectContext *)context NS_DESIGNATED_INITIALIZER;
- (instancetype)initWithContext:(NSManagedObjectContext *)context;
+ (NSFetchRequest *)fetchRequest;
- (void)awakeFromInsert NS_REQUIRES_SUPER;
- (void)awakeFromFetch;
/// What the @dynamic setters have been given, by key.
- (NSDictionary<NSString *, id> *)changedValues;
@end

NS_ASSUME_NONNULL_END
