// GNUstep's Foundation, plus the parts of Apple's that modern code relies on.
#pragma once
#if __has_feature(objc_arc)
// GNUstep's +alloc returns id, which would hide Apple's declaration in BridgedAPI.h and leave `[self alloc]` untyped.
#define alloc untypedAlloc
// Its NSObject also has an -error:, which Apple's has not.
#define error legacyError
#import <Foundation/NSObject.h>
#undef error
#undef alloc
#endif
#include_next <Foundation/Foundation.h>

#include <assert.h>
#include <ctype.h>
#include <dispatch/dispatch.h>
#include <errno.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <Foundation/BridgedMacros.h>

#include <CoreGraphics/CoreGraphics.h>
#include <Foundation/BridgedAPI.h>
