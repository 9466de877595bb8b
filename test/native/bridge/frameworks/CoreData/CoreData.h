// A stand-in for Core Data: initializers only. There is no store, and nothing implements @dynamic properties.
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

@interface NSManagedObject : NSObject
@property (nonatomic, readonly, strong) NSEntityDescription *entity;
@property (nonatomic, readonly, weak, nullable) NSManagedObjectContext *managedObjectContext;
- (__kindof NSManagedObject *)initWithEntity:(NSEntityDescription *)entity
              insertIntoManagedObjectContext:(nullable NSManagedObjectContext *)context NS_DESIGNATED_INITIALIZER;
- (instancetype)initWithContext:(NSManagedObjectContext *)context;
- (void)awakeFromInsert NS_REQUIRES_SUPER;
@end

NS_ASSUME_NONNULL_END
