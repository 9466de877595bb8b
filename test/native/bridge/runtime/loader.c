// Loads modules that clang built for the gnustep-1.7 ABI (needed for ARC) into GCC's runtime,
// which Debian's Foundation is built on. The two differ in version tags and in who lays out ivars.
#include <objc/runtime.h>
#include <objc/message.h>
#include <stdlib.h>
#include <string.h>

typedef struct ProtocolList { struct ProtocolList *next; size_t count; struct RawProtocol *list[]; } ProtocolList;
typedef struct RawProtocol { size_t version; const char *name; ProtocolList *protocols; } RawProtocol;
typedef struct { int count; struct { const char *name, *type; int offset; } list[]; } IvarList;
typedef struct RawClass {
  struct RawClass *meta;
  const char *superName, *name;
  long version, info, size;
  IvarList *ivars;
  void *methods, *dtable, *subclasses, *sibling;
  ProtocolList *protocols;
  void *gcType;
  long abiVersion;
  int **ivarOffsets;
} RawClass;
typedef struct { const char *name, *className; void *instanceMethods, *classMethods; ProtocolList *protocols; } RawCategory;
typedef struct { unsigned long selectorCount; void *selectors; unsigned short classCount, categoryCount; void *defs[]; } Symbols;
typedef struct { unsigned long version, size; const char *name; Symbols *symbols; } Module;

enum { GCC_MODULE_VERSION = 8, GCC_PROTOCOL_VERSION = 2, CLANG_PROTOCOL_VERSION = 3, NEW_ABI_FLAG = 0x10 };

void __real___objc_exec_class(Module *module);

static Module **pending;
static size_t pendingCount;

// A superclass may sit in a later object file, so modules wait until all have been seen.
void __wrap___objc_exec_class(Module *module) {
  if (module->version == GCC_MODULE_VERSION) return __real___objc_exec_class(module);
  pending = realloc(pending, (pendingCount + 1) * sizeof *pending);
  pending[pendingCount++] = module;
}

static void retagProtocols(ProtocolList *protocols) {
  for (size_t i = 0; protocols && i < protocols->count; i++) {
    RawProtocol *protocol = protocols->list[i];
    if (protocol->version != CLANG_PROTOCOL_VERSION) continue;
    protocol->version = GCC_PROTOCOL_VERSION;
    retagProtocols(protocol->protocols);
  }
}

static void layOut(RawClass *cls);

static long instanceSize(const char *name) {
  for (size_t m = 0; m < pendingCount; m++) {
    Symbols *symbols = pending[m]->symbols;
    for (int i = 0; i < symbols->classCount; i++) {
      RawClass *cls = symbols->defs[i];
      if (strcmp(cls->name, name) != 0) continue;
      layOut(cls);
      return cls->size;
    }
  }
  return (long)class_getInstanceSize(objc_getRequiredClass(name));
}

// clang leaves offsets relative to the superclass's end, and the size negated.
static void layOut(RawClass *cls) {
  if (!(cls->info & NEW_ABI_FLAG)) return;
  cls->info &= ~NEW_ABI_FLAG;
  cls->meta->info &= ~NEW_ABI_FLAG;
  // The spare 16 bytes take ivars that clang packed into the superclass's tail padding.
  long base = cls->superName ? ((instanceSize(cls->superName) + 15) & ~15L) + 16 : 0;
  cls->size = base - cls->size;
  for (int i = 0; cls->ivars && i < cls->ivars->count; i++) {
    cls->ivars->list[i].offset += (int)base;
    *cls->ivarOffsets[i] = cls->ivars->list[i].offset;
  }
  retagProtocols(cls->protocols);
}

// clang gives `@catch (id)` the class name "@id".
static Class classForUnknownName(const char *name) { return strcmp(name, "@id") == 0 ? objc_getClass("NSObject") : Nil; }

// GCC's runtime sends +load while later modules are still unregistered. Apple's waits for them all, so +load is
// given another name here and sent afterwards.
static const char DEFERRED_LOAD[] = "bridgeDeferredLoad";

typedef struct { void *next; int count; struct { const char *name, *types; IMP code; } list[]; } MethodList;

static IMP takeLoad(RawClass *cls) {
  MethodList *methods = cls->meta->methods;
  for (int i = 0; methods && i < methods->count; i++) {
    if (strcmp(methods->list[i].name, "load") != 0) continue;
    methods->list[i].name = DEFERRED_LOAD;
    return methods->list[i].code;
  }
  return NULL;
}

// Constructors run in link order, and objc-cc links this file last.
__attribute__((constructor)) static void loadPendingModules(void) {
  objc_setGetUnknownClassHandler(classForUnknownName);
  struct { RawClass *cls; IMP code; } *loads = NULL;
  size_t loadCount = 0;
  for (size_t m = 0; m < pendingCount; m++) {
    Symbols *symbols = pending[m]->symbols;
    for (int i = 0; i < symbols->classCount; i++) {
      layOut(symbols->defs[i]);
      IMP code = takeLoad(symbols->defs[i]);
      if (!code) continue;
      loads = realloc(loads, (loadCount + 1) * sizeof *loads);
      loads[loadCount].cls = symbols->defs[i];
      loads[loadCount++].code = code;
    }
    for (int i = 0; i < symbols->categoryCount; i++)
      retagProtocols(((RawCategory *)symbols->defs[symbols->classCount + i])->protocols);
  }
  for (size_t m = 0; m < pendingCount; m++) {
    pending[m]->version = GCC_MODULE_VERSION;
    pending[m]->size = sizeof(Module);
    __real___objc_exec_class(pending[m]);
  }
  for (size_t i = 0; i < loadCount; i++) ((void (*)(void *, SEL))loads[i].code)(loads[i].cls, sel_registerName("load"));
  free(loads);
}

typedef struct { void *owner, *cachedFor; const char *types; int version; IMP method; } Slot;
static _Thread_local Slot slot;

static id forwardingTarget(id receiver, SEL selector) {
  if (!receiver || class_respondsToSelector(object_getClass(receiver), selector)) return nil;
  SEL ask = sel_registerName("forwardingTargetForSelector:");
  if (!class_respondsToSelector(object_getClass(receiver), ask)) return nil;
  return ((id (*)(id, SEL, SEL))objc_msg_lookup(receiver, ask))(receiver, ask, selector);
}

// The caller reads the receiver back, so forwarding needs no type information, which GNUstep often lacks.
Slot *objc_msg_lookup_sender(id *receiver, SEL selector, id sender) {
  for (id target; (target = forwardingTarget(*receiver, selector)) && target != *receiver;) *receiver = target;
  slot.method = objc_msg_lookup(*receiver, selector);
  return &slot;
}

Slot *objc_slot_lookup_super(struct objc_super *super, SEL selector) {
  slot.method = objc_msg_lookup_super(super, selector);
  return &slot;
}

// GCC's personality routine hands a landing pad the thrown object itself.
void objc_exception_throw(id exception);
int __gnu_objc_personality_v0(int version, int actions, unsigned long kind, void *exception, void *context);
int __gnustep_objc_personality_v0(int version, int actions, unsigned long kind, void *exception, void *context) {
  return __gnu_objc_personality_v0(version, actions, kind, exception, context);
}
id objc_begin_catch(id exception) { return exception; }
void objc_end_catch(void) {}
void objc_exception_rethrow(id exception) { objc_exception_throw(exception); }
