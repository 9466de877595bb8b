/** The methods of NSObject whose types are known, against which an override is checked. */
export const ROOT_METHODS = [
  ...['-', '+'].flatMap((sign) =>
    [
      '(NSString *)description',
      '(NSString *)debugDescription',
      '(NSUInteger)hash',
      '(Class)class',
      '(Class)superclass',
      '(id)self',
    ].map((rest) => `${sign} ${rest}`),
  ),
  '- (id)copy',
  '- (id)mutableCopy',
  '- (BOOL)isEqual:(id)object',
  '- (BOOL)isProxy',
  '- (BOOL)isKindOfClass:(Class)aClass',
  '- (BOOL)isMemberOfClass:(Class)aClass',
  '- (BOOL)respondsToSelector:(SEL)selector',
  '- (id)valueForKey:(NSString *)key',
  '- (void)setValue:(id)value forKey:(NSString *)key',
  '+ (instancetype)alloc',
  '+ (instancetype)new',
];
