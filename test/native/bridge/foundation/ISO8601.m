// RFC 3339 dates, with or without fractional seconds. GNUstep's formatter has no default options and is lax.
#import <Foundation/Foundation.h>
#import <regex.h>
#import <time.h>

static BOOL WantsFraction(NSISO8601DateFormatOptions options) {
  if ((options & ~NSISO8601DateFormatWithFractionalSeconds) != NSISO8601DateFormatWithInternetDateTime)
    [NSException raise:NSInvalidArgumentException format:@"the bridge supports only NSISO8601DateFormatWithInternetDateTime"];
  return (options & NSISO8601DateFormatWithFractionalSeconds) != 0;
}

@implementation NSISO8601DateFormatter (Bridged)
- (instancetype)init {
  self = [super init];
  self.formatOptions = NSISO8601DateFormatWithInternetDateTime;
  return self;
}

- (NSString *)stringFromDate:(NSDate *)date {
  NSInteger offset = [self.timeZone secondsFromGMTForDate:date];
  double milliseconds = round(date.timeIntervalSince1970 * 1000), seconds = floor(milliseconds / 1000);
  time_t local = (time_t)seconds + offset;
  struct tm t;
  gmtime_r(&local, &t);
  NSMutableString *text = [NSMutableString
      stringWithFormat:@"%04d-%02d-%02dT%02d:%02d:%02d", t.tm_year + 1900, t.tm_mon + 1, t.tm_mday, t.tm_hour, t.tm_min, t.tm_sec];
  if (WantsFraction(self.formatOptions)) [text appendFormat:@".%03d", (int)(milliseconds - seconds * 1000)];
  if (offset == 0) [text appendString:@"Z"];
  else [text appendFormat:@"%c%02ld:%02ld", offset < 0 ? '-' : '+', labs(offset) / 3600, labs(offset) / 60 % 60];
  return [text copy];
}

- (NSDate *)dateFromString:(NSString *)string {
  enum { FRACTION = 1, ZONE, GROUPS };
  const char *text = string.UTF8String ?: "";
  regex_t pattern;
  regmatch_t groups[GROUPS];
  regcomp(&pattern, "^[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\\.[0-9]+)?(Z|[+-][0-9]{2}:?[0-9]{2})$", REG_EXTENDED);
  BOOL matches = regexec(&pattern, text, GROUPS, groups, 0) == 0;
  regfree(&pattern);
  BOOL wantsFraction = WantsFraction(self.formatOptions);
  if (!matches || (groups[FRACTION].rm_so >= 0) != wantsFraction) return nil;

  struct tm t = {0};
  if (!strptime(text, "%Y-%m-%dT%H:%M:%S", &t)) return nil;
  const char *zone = text + groups[ZONE].rm_so;
  int hours = 0, minutes = 0;
  if (*zone != 'Z' && sscanf(zone + 1, "%2d:%2d", &hours, &minutes) < 2) sscanf(zone + 3, "%2d", &minutes);
  int offset = (hours * 3600 + minutes * 60) * (*zone == '-' ? -1 : 1);
  double fraction = 0;
  if (wantsFraction) sscanf(text + groups[FRACTION].rm_so, "%4lf", &fraction); // the point and milliseconds
  return [NSDate dateWithTimeIntervalSince1970:timegm(&t) - offset + fraction];
}
@end
