// Weak tables, ordered sets, subscripts and for…in.
@interface Forwarder : NSObject <NSFastEnumeration>
@property id<NSFastEnumeration> storage;
@end

@implementation Forwarder
- (NSUInteger)countByEnumeratingWithState:(NSFastEnumerationState *)state objects:(__unsafe_unretained id[])buffer count:(NSUInteger)length {
  return [_storage countByEnumeratingWithState:state objects:buffer count:length];
}
@end

static void CheckMutation(id original, void (^mutate)(id storage)) {
  Forwarder *forwarder = [Forwarder new];
  forwarder.storage = [original mutableCopy];
  NSUInteger count = 0;
  for (id member in forwarder) count++;
  CHECK(count == [original count]);
  NSException *exception = Caught(^{ for (id member in forwarder) mutate(forwarder.storage); });
  RecordCheck([exception.name isEqual:NSGenericException], __LINE__, "mutation of", [[original class] description]);
}

static void CheckEnumeration(int size) {
  NSMutableArray *members = [NSMutableArray array];
  for (int i = 0; i < size; i++) [members addObject:@(i)];
  for (id original in @[ members, [NSSet setWithArray:members], [NSOrderedSet orderedSetWithArray:members] ]) {
    CheckMutation(original, ^(id storage) { [storage addObject:@"new"]; });
    CheckMutation(original, ^(id storage) { [storage removeObject:@1]; });
    CheckMutation(original, ^(id storage) { [storage removeAllObjects]; });
  }
  NSDictionary *dictionary = [NSDictionary dictionaryWithObjects:members forKeys:members];
  CheckMutation(dictionary, ^(id storage) { storage[@"new"] = @1; });
  CheckMutation(dictionary, ^(id storage) { [storage removeObjectForKey:@1]; });
  CheckMutation(dictionary, ^(id storage) { [storage removeAllObjects]; });
}

static void CheckWeakTable(NSHashTable *table, NSUInteger distinctTwins) {
  NSObject *kept = [NSObject new];
  @autoreleasepool {
    NSMutableArray *twin = [NSMutableArray array], *other = [NSMutableArray array];
    for (id member in @[ kept, kept, twin, other ]) [table addObject:member];
    CHECK(table.count == 1 + distinctTwins && [table containsObject:twin]);
  }
  CHECK([table.allObjects isEqual:@[ kept ]] && table.count == 1 && [[table copy] count] == 1);
  NSUInteger count = 0;
  for (id member in table) count += member == kept;
  CHECK(count == 1);
  [table removeObject:kept];
  CHECK(![table containsObject:kept] && table.count == 0);
}

static void CheckOrderedSet(void) {
  NSMutableOrderedSet<NSString *> *set = [NSMutableOrderedSet orderedSetWithArray:@[ @"c", @"a", @"c" ]];
  [set addObject:@"b"];
  [set addObject:[@"a" mutableCopy]];
  CHECK([set.array isEqual:@[ @"c", @"a", @"b" ]]);
  CHECK([set[1] isEqual:@"a"] && [set.firstObject isEqual:@"c"] && [set.lastObject isEqual:@"b"]);
  CHECK([set indexOfObject:[@"b" mutableCopy]] == 2 && [set indexOfObject:@"z"] == NSNotFound);
  CHECK([set containsObject:[@"a" mutableCopy]] && ![set containsObject:@"z"] && set.set.count == 3);
  NSOrderedSet *copy = [set copy];
  CHECK([copy isEqual:set] && [set isEqualToOrderedSet:copy] && copy.hash == set.hash);
  CHECK(![copy isKindOfClass:NSMutableOrderedSet.class] && [[copy mutableCopy] isEqual:set]);
  CHECK(![copy isEqual:[NSOrderedSet orderedSetWithArray:@[ @"a", @"b", @"c" ]]] && ![copy isEqual:copy.array]);
  CHECK([copy.description containsString:@"c"]);
  set[0] = @"d";
  CHECK([set.array isEqual:@[ @"d", @"a", @"b" ]]);
  set[3] = @"e";
  [set insertObject:@"f" atIndex:0];
  [set insertObject:@"e" atIndex:0];
  CHECK([set.array isEqual:@[ @"f", @"d", @"a", @"b", @"e" ]]);
  [set removeObject:[@"a" mutableCopy]];
  [set removeObject:@"z"];
  [set removeObjectAtIndex:0];
  [set addObjectsFromArray:@[ @"b", @"g" ]];
  [set replaceObjectAtIndex:1 withObject:@"h"];
  [set replaceObjectAtIndex:0 withObject:@"g"];
  CHECK([set.array isEqual:@[ @"d", @"h", @"e", @"g" ]]);
  CHECK([copy.array isEqual:@[ @"c", @"a", @"b" ]]);
  RAISES(NSRangeException, (void)set[4]);
  RAISES(NSRangeException, [set removeObjectAtIndex:4]);
  RAISES(NSRangeException, [set insertObject:@"z" atIndex:5]);
  RAISES(NSInvalidArgumentException, [set addObject:(id)nil]);
  [set removeAllObjects];
  CHECK(set.count == 0 && !set.firstObject && !set.lastObject && [set isEqual:[NSOrderedSet new]]);
}

static void SelfTest(void) {
  CheckEnumeration(3);
  CheckEnumeration(40);
  CheckWeakTable([NSHashTable weakObjectsHashTable], 1);
  CheckWeakTable([NSHashTable hashTableWithOptions:NSPointerFunctionsWeakMemory | NSPointerFunctionsObjectPointerPersonality], 2);
  CheckOrderedSet();

  NSHashTable *strong = [NSHashTable hashTableWithOptions:NSPointerFunctionsStrongMemory];
  NSMapTable<Class, NSObject *> *map = [NSMapTable strongToStrongObjectsMapTable];
  __weak id value;
  @autoreleasepool {
    [strong addObject:[NSObject new]];
    [map setObject:[NSObject new] forKey:NSString.class];
    value = [map objectForKey:NSString.class];
  }
  CHECK(strong.count == 1 && value && map.count == 1 && ![map objectForKey:NSArray.class]);

  NSMutableDictionary *dictionary = [@{@"a" : @1} mutableCopy];
  dictionary[@"a"] = nil;
  CHECK(dictionary.count == 0);
  NSMutableArray *array = [NSMutableArray array];
  array[0] = @1;
  array[0] = @2;
  CHECK([array isEqual:@[ @2 ]]);
}
