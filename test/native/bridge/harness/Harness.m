#import "Harness.h"

#import <pthread.h>
#import <sched.h>
#import <stdatomic.h>
#import <unistd.h>

static atomic_int checks, failures;

void RecordCheck(BOOL passed, int line, const char *text, NSString *detail) {
  checks++;
  if (passed) return;
  failures++;
  fprintf(stderr, "failed at line %d: %s %s\n", line, text, detail ? detail.UTF8String : "");
}

// A destructor, so that an early return or exit(0) cannot skip the verdict.
__attribute__((destructor)) static void ExitWithVerdict(void) {
  if (checks > 0 && failures == 0) return;
  if (checks == 0) fputs("no CHECK ran\n", stderr);
  fflush(NULL);
  _exit(1);
}

NSException *Caught(void (^block)(void)) {
  @try {
    block();
  } @catch (NSException *exception) {
    return exception;
  }
  return nil;
}

static void *RunRacer(void *racer) {
  @autoreleasepool {
    ((__bridge_transfer void (^)(void))racer)();
  }
  return NULL;
}

void Race(int threads, void (^block)(int index)) {
  atomic_int absent = threads, *gate = &absent;
  pthread_t racers[threads];
  for (int index = 0; index < threads; index++) {
    void (^racer)(void) = ^{
      (*gate)--;
      while (*gate > 0) sched_yield();
      block(index);
    };
    if (pthread_create(&racers[index], NULL, RunRacer, (__bridge_retained void *)[racer copy]) != 0) abort();
  }
  for (int index = 0; index < threads; index++) pthread_join(racers[index], NULL);
}

NSData *Archive(id object) {
  NSError *error = nil;
  NSData *data = [NSKeyedArchiver archivedDataWithRootObject:object requiringSecureCoding:YES error:&error];
  if (!data) RecordCheck(NO, __LINE__, "Archive()", error.description);
  return data;
}

id Unarchive(Class cls, NSData *data, NSError **error) {
  return [NSKeyedUnarchiver unarchivedObjectOfClass:cls fromData:data error:error];
}

id RoundTrip(id object) {
  NSError *error = nil;
  id copy = Unarchive([object classForCoder], Archive(object), &error);
  if (!copy) fprintf(stderr, "RoundTrip(): %s\n", error.description.UTF8String);
  return copy;
}
