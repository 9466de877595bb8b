// GNUstep's weak tables dangle on GCC's runtime. This one is a list of zeroing references.
#import <Foundation/Foundation.h>

@interface BridgedWeakReference : NSObject
@property (nonatomic, weak) id object;
@end

@implementation BridgedWeakReference
@end

@interface BridgedWeakHashTable : NSHashTable
@end

@implementation BridgedWeakHashTable {
  NSMutableArray<BridgedWeakReference *> *_references;
  NSPointerFunctionsOptions _options;
  unsigned long _mutations;
}

- (instancetype)initWithOptions:(NSPointerFunctionsOptions)options capacity:(NSUInteger)capacity {
  _references = [NSMutableArray array];
  _options = options;
  return self;
}

- (id)copyWithZone:(NSZone *)zone {
  NSHashTable *copy = [[BridgedWeakHashTable alloc] initWithOptions:_options capacity:0];
  for (id object in self.allObjects) [copy addObject:object];
  return copy;
}

- (BridgedWeakReference *)referenceTo:(id)object {
  if (!object) return nil;
  BOOL byAddress = (_options & 0xff00) == NSPointerFunctionsObjectPointerPersonality;
  for (BridgedWeakReference *reference in _references) {
    id member = reference.object;
    if (member == object || (!byAddress && [member isEqual:object])) return reference;
  }
  return nil;
}

- (void)addObject:(id)object {
  if (!object || [self referenceTo:object]) return;
  BridgedWeakReference *reference = [BridgedWeakReference new];
  reference.object = object;
  [_references addObject:reference];
  _mutations++;
}

- (void)removeObject:(id)object {
  BridgedWeakReference *reference = [self referenceTo:object];
  if (!reference) return;
  [_references removeObjectIdenticalTo:reference];
  _mutations++;
}

- (void)removeAllObjects {
  [_references removeAllObjects];
  _mutations++;
}

- (NSArray *)allObjects {
  NSMutableArray *objects = [NSMutableArray array];
  for (BridgedWeakReference *reference in _references) {
    id member = reference.object;
    if (member) [objects addObject:member];
  }
  return objects;
}

- (NSUInteger)count {
  @autoreleasepool {
    return self.allObjects.count;
  }
}

- (id)member:(id)object { return [self referenceTo:object].object; }
- (BOOL)containsObject:(id)object { return [self referenceTo:object] != nil; }
- (id)anyObject { return self.allObjects.firstObject; }
- (NSEnumerator *)objectEnumerator { return self.allObjects.objectEnumerator; }

- (NSUInteger)countByEnumeratingWithState:(NSFastEnumerationState *)state objects:(__unsafe_unretained id[])buffer count:(NSUInteger)length {
  state->mutationsPtr = &_mutations;
  state->itemsPtr = buffer;
  while (state->state < _references.count) {
    __autoreleasing id member = _references[state->state++].object;
    if ((buffer[0] = member)) return 1;
  }
  return 0;
}
@end

@implementation NSHashTable (Bridged)
+ (instancetype)weakObjectsHashTable { return [self hashTableWithOptions:NSPointerFunctionsWeakMemory]; }

- (instancetype)initWithOptions:(NSPointerFunctionsOptions)options capacity:(NSUInteger)capacity {
  if ((options & 0xff) == NSPointerFunctionsWeakMemory) return [[BridgedWeakHashTable alloc] initWithOptions:options capacity:capacity];
  return [self initWithPointerFunctions:[NSPointerFunctions pointerFunctionsWithOptions:options] capacity:capacity];
}
@end
