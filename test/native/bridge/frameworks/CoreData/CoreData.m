#import <CoreData/CoreData.h>
#import <objc/runtime.h>

@implementation NSEntityDescription
@end

@implementation NSManagedObjectContext
- (instancetype)init { return [self initWithConcurrencyType:NSMainQueueConcurrencyType]; }
- (instancetype)initWithConcurrencyType:(NSManagedObjectContextConcurrencyType)type {
  if ((self = [super init])) _concurrencyType = type;
  return self;
}
@end

@implementation NSFetchRequest
+ (instancetype)fetchRequestWithEntityName:(NSString *)entityName {
  NSFetchRequest *request = [self new];
  request->_entityName = entityName;
  return request;
}
@end

@implementation NSManagedObject {
  NSMutableDictionary<NSString *, id> *_values;
}
+ (NSFetchRequest *)fetchRequest { return [NSFetchRequest fetchRequestWithEntityName:NSStringFromClass(self)]; }
- (NSManagedObject *)initWithEntity:(NSEntityDescription *)entity insertIntoManagedObjectContext:(NSManagedObjectContext *)context {
  if ((self = [super init])) {
    _values = [NSMutableDictionary dictionary];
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
- (void)awakeFromFetch {}
- (NSDictionary<NSString *, id> *)changedValues { return [_values copy]; }

// GCC's runtime has no list of properties, but its selectors carry their types.
- (NSMethodSignature *)methodSignatureForSelector:(SEL)selector {
  const char *types = sel_getTypeEncoding(selector);
  return [super methodSignatureForSelector:selector] ?: (types ? [NSMethodSignature signatureWithObjCTypes:types] : nil);
}
- (void)forwardInvocation:(NSInvocation *)invocation {
  NSString *name = NSStringFromSelector(invocation.selector);
  NSMethodSignature *signature = invocation.methodSignature;
  char bytes[16] = {0};
  if (signature.numberOfArguments == 2) {
    __unsafe_unretained id value = _values[name];
    if (*signature.methodReturnType == '@') return [invocation setReturnValue:&value];
    [(NSValue *)value getValue:bytes];
    return [invocation setReturnValue:bytes];
  }
  if (signature.numberOfArguments != 3 || ![name hasPrefix:@"set"]) return [self doesNotRecognizeSelector:invocation.selector];
  NSString *rest = [name substringWithRange:NSMakeRange(4, name.length - 5)];
  NSString *key = [[name substringWithRange:NSMakeRange(3, 1)].lowercaseString stringByAppendingString:rest];
  const char *type = [signature getArgumentTypeAtIndex:2];
  __unsafe_unretained id object = nil;
  [invocation getArgument:*type == '@' ? (void *)&object : bytes atIndex:2];
  _values[key] = *type == '@' ? object : [NSValue valueWithBytes:bytes objCType:(char[]){*type, 0}];
}
@end
