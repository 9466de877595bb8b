// GNUstep's concrete ordered sets can loop for ever in for…in. These keep an array for order and a set for membership.
#import <Foundation/Foundation.h>

@interface NSOrderedSet (Storage)
@property (readonly) NSMutableArray *order;
@property (readonly) NSMutableSet *members;
@end

@interface BridgedOrderedSet : NSOrderedSet
@property (readonly) NSMutableArray *order;
@property (readonly) NSMutableSet *members;
@end

@interface BridgedMutableOrderedSet : NSMutableOrderedSet
@property (readonly) NSMutableArray *order;
@property (readonly) NSMutableSet *members;
@end

static void Require(id object) {
  if (!object) [NSException raise:NSInvalidArgumentException format:@"an ordered set cannot hold nil"];
}

static void Insert(NSOrderedSet *set, id object, NSUInteger index) {
  Require(object);
  if (index > set.count) [NSException raise:NSRangeException format:@"index %lu is beyond bounds", index];
  if ([set.members containsObject:object]) return;
  [set.order insertObject:object atIndex:index];
  [set.members addObject:object];
}

@implementation NSOrderedSet (Bridged)
+ (id)allocWithZone:(NSZone *)zone { return NSAllocateObject(BridgedOrderedSet.class, 0, zone); }
- (instancetype)init { return [self initWithObjects:NULL count:0]; }
- (instancetype)initWithOrderedSet:(NSOrderedSet *)other { return [self initWithArray:other.array]; }

- (instancetype)initWithArray:(NSArray *)array {
  self = [self initWithObjects:NULL count:0];
  for (id object in array) Insert(self, object, self.count);
  return self;
}

- (id)copyWithZone:(NSZone *)zone { return [[NSOrderedSet alloc] initWithArray:self.order]; }
- (id)mutableCopyWithZone:(NSZone *)zone { return [[NSMutableOrderedSet alloc] initWithArray:self.order]; }
- (NSUInteger)count { return self.order.count; }
- (id)objectAtIndex:(NSUInteger)index { return self.order[index]; }
- (id)firstObject { return self.order.firstObject; }
- (id)lastObject { return self.order.lastObject; }
- (NSUInteger)indexOfObject:(id)object { return [self.order indexOfObject:object]; }
- (BOOL)containsObject:(id)object { return [self.members containsObject:object]; }
- (NSArray *)array { return [self.order copy]; }
- (NSSet *)set { return [self.members copy]; }
- (NSEnumerator *)objectEnumerator { return self.order.objectEnumerator; }
- (NSEnumerator *)reverseObjectEnumerator { return self.order.reverseObjectEnumerator; }
- (BOOL)isEqualToOrderedSet:(NSOrderedSet *)other { return [self.order isEqual:other.order]; }
- (BOOL)isEqual:(id)other { return [other isKindOfClass:NSOrderedSet.class] && [self isEqualToOrderedSet:other]; }
- (NSUInteger)hash { return self.count; }
- (NSString *)description { return [NSString stringWithFormat:@"{%@}", self.order]; }

- (NSUInteger)countByEnumeratingWithState:(NSFastEnumerationState *)state objects:(__unsafe_unretained id[])buffer count:(NSUInteger)length {
  return [self.order countByEnumeratingWithState:state objects:buffer count:length];
}
@end

@implementation NSMutableOrderedSet (Bridged)
+ (id)allocWithZone:(NSZone *)zone { return NSAllocateObject(BridgedMutableOrderedSet.class, 0, zone); }
@end

@implementation BridgedOrderedSet
- (instancetype)initWithObjects:(const id[])objects count:(NSUInteger)count {
  _order = [NSMutableArray new];
  _members = [NSMutableSet new];
  for (NSUInteger i = 0; i < count; i++) Insert(self, objects[i], self.count);
  return self;
}
@end

@implementation BridgedMutableOrderedSet
- (instancetype)initWithObjects:(const id[])objects count:(NSUInteger)count {
  _order = [NSMutableArray new];
  _members = [NSMutableSet new];
  for (NSUInteger i = 0; i < count; i++) Insert(self, objects[i], self.count);
  return self;
}

- (instancetype)init { return [self initWithObjects:NULL count:0]; }
- (instancetype)initWithCapacity:(NSUInteger)capacity { return [self init]; }
- (id)copyWithZone:(NSZone *)zone { return [[NSOrderedSet alloc] initWithArray:_order]; }
- (void)addObject:(id)object { Insert(self, object, self.count); }
- (void)insertObject:(id)object atIndex:(NSUInteger)index { Insert(self, object, index); }
- (void)setObject:(id)object atIndexedSubscript:(NSUInteger)index { [self setObject:object atIndex:index]; }

- (void)addObjectsFromArray:(NSArray *)array {
  for (id object in array) [self addObject:object];
}

- (void)setObject:(id)object atIndex:(NSUInteger)index {
  if (index == self.count) [self addObject:object];
  else [self replaceObjectAtIndex:index withObject:object];
}

// Does nothing if the object is a member at another index.
- (void)replaceObjectAtIndex:(NSUInteger)index withObject:(id)object {
  Require(object);
  if (![_order[index] isEqual:object] && [_members containsObject:object]) return;
  [self removeObjectAtIndex:index];
  Insert(self, object, index);
}

- (void)removeObjectAtIndex:(NSUInteger)index {
  [_members removeObject:_order[index]];
  [_order removeObjectAtIndex:index];
}

- (void)removeObject:(id)object {
  NSUInteger index = [self indexOfObject:object];
  if (index != NSNotFound) [self removeObjectAtIndex:index];
}

- (void)removeAllObjects {
  [_order removeAllObjects];
  [_members removeAllObjects];
}
@end
