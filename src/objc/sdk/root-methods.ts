/** NSObject's methods: their types, and what it means for a class to have one of the same name. */
import { type MethodSyntax, parseMethod } from '../../syntax/declarations.js';
import { keyOf } from '../method.js';

/**
 * - `inherited`: an override calls `super`.
 * - `automatic`: the runtime sends it to each class of a hierarchy, or ARC lets nobody send it. An override calls nothing.
 * - `macOS`: other systems lack it, so a class's own is a new method, which has to keep the types.
 * - `free`: a class's own is a new method of any types. ARC forbids sending NSObject's, or libraries commonly reuse the name.
 */
export type RootRole = 'inherited' | 'automatic' | 'macOS' | 'free';

export interface RootMethod {
  syntax: MethodSyntax;
  role: RootRole;
}

/** A class is an object too, and answers these itself. */
const ofBoth = (...rests: string[]) => rests.flatMap((rest) => [`- ${rest}`, `+ ${rest}`]);

const declarations = (): Record<RootRole, string[]> => ({
  inherited: [
    ...ofBoth(
      '(NSString *)description',
      '(NSString *)debugDescription',
      '(NSUInteger)hash',
      '(Class)class',
      '(Class)superclass',
      '(id)self',
      '(id)copy',
      '(id)mutableCopy',
      '(BOOL)conformsToProtocol:(Protocol *)protocol',
    ),
    '- (BOOL)isEqual:(id)object',
    '- (BOOL)isProxy',
    '- (BOOL)isKindOfClass:(Class)aClass',
    '- (BOOL)isMemberOfClass:(Class)aClass',
    '- (BOOL)respondsToSelector:(SEL)selector',
    '- (Class)classForCoder',
    '- (nullable Class)classForKeyedArchiver',
    '- (id)autoContentAccessingProxy',
    '- (nullable void *)observationInfo',
    '- (void)setObservationInfo:(nullable void *)info',
    '- (nullable id)valueForKey:(NSString *)key',
    '- (void)setValue:(nullable id)value forKey:(NSString *)key',
    '- (void)setNilValueForKey:(NSString *)key',
    '- (void)setValuesForKeysWithDictionary:(NSDictionary *)values',
    '+ (instancetype)alloc',
    '+ (instancetype)allocWithZone:(NSZone *)zone',
    '+ (instancetype)new',
  ],
  automatic: ['+ (void)load', '+ (void)initialize', '- (void)dealloc', '- (void)finalize', '- (NSZone *)zone'],
  macOS: ['- (NSString *)className', '- (NSClassDescription *)classDescription', '- (NSArray *)attributeKeys'],
  free: [
    '+ (NSZone *)zone',
    '+ (void)dealloc',
    '+ (instancetype)init',
    '+ (NSInteger)version',
    '+ (void)setVersion:(NSInteger)version',
  ],
});

let methods: Map<string, RootMethod> | undefined;

function readAll(): Map<string, RootMethod> {
  const groups = Object.entries(declarations()) as [RootRole, string[]][];
  const all = groups.flatMap(([role, texts]) => texts.map((text) => ({ syntax: parseMethod(text), role })));
  return new Map(all.map((method) => [keyOf(method.syntax), method]));
}

/** @param key A selector with its sign. */
export const rootMethod = (key: string): RootMethod | undefined => (methods ??= readAll()).get(key);
