// Reading and writing file URLs with an error; GNUstep lacks the first and leaves the second's error unset.
#import <Foundation/Foundation.h>
#import <unistd.h>

static void Report(NSError **error, NSInteger code, NSURL *url) {
  if (error) *error = [NSError errorWithDomain:NSCocoaErrorDomain code:code userInfo:@{NSFilePathErrorKey : url.path ?: @""}];
}

@implementation NSData (Bridged)
+ (instancetype)dataWithContentsOfURL:(NSURL *)url options:(NSDataReadingOptions)options error:(NSError **)error {
  if (!url.isFileURL) return Report(error, NSFileReadUnsupportedSchemeError, url), nil;
  BOOL isFolder = NO;
  if (![NSFileManager.defaultManager fileExistsAtPath:url.path isDirectory:&isFolder])
    return Report(error, NSFileReadNoSuchFileError, url), nil;
  NSData *data = isFolder ? nil : [self dataWithContentsOfFile:url.path];
  if (!data) Report(error, NSFileReadUnknownError, url);
  return data;
}

- (BOOL)writeToURL:(NSURL *)url options:(NSUInteger)options error:(NSError **)error {
  if (!url.isFileURL) return Report(error, NSFileWriteUnsupportedSchemeError, url), NO;
  if (access([url.path stringByDeletingLastPathComponent].fileSystemRepresentation, F_OK) != 0)
    return Report(error, NSFileNoSuchFileError, url), NO;
  BOOL written = [self writeToFile:url.path atomically:(options & NSDataWritingAtomic) != 0];
  if (!written) Report(error, NSFileWriteUnknownError, url);
  return written;
}
@end
