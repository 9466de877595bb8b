// NSData and file URLs. The program runs in a folder of its own.
static void SelfTest(void) {
  NSURL *folder = [NSURL fileURLWithPath:NSFileManager.defaultManager.currentDirectoryPath];
  NSURL *file = [folder URLByAppendingPathComponent:@"a file"], *missing = [folder URLByAppendingPathComponent:@"no/file"];
  NSError *error;
  for (NSData *data in @[ [NSData dataWithBytes:"abc" length:3], NSData.data ]) {
    CHECK([data writeToURL:file options:NSDataWritingAtomic error:&error] && !error);
    CHECK([[NSData dataWithContentsOfURL:file options:0 error:&error] isEqual:data] && !error);
  }
  CHECK(![NSData.data writeToURL:missing options:NSDataWritingAtomic error:&error] && error.code == NSFileNoSuchFileError);
  CHECK(![NSData dataWithContentsOfURL:missing options:0 error:&error] && error.code == NSFileReadNoSuchFileError);
  CHECK(![NSData dataWithContentsOfURL:folder options:0 error:NULL]);
}
