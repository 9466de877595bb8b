import { describe, test } from 'vitest';
import { make } from '../support/make.js';
import { run } from './toolchain.js';

const EVENTS = `--required didFinish --optional 'didFailWithError:(NSError *)error'`;
const ASK = `--optional '(BOOL)shouldRetry=YES'`;
const SENDERS = `@interface XYZDownloader (Senders)
  - (void)notifyDidFinish; - (void)notifyDidFailWithError:(NSError *)error; - (BOOL)askShouldRetry;
  - (void)notifyDidMove:(NSRange)range count:(int)count;
  @end`;
const LISTENERS = `${SENDERS}
  @interface Minimal : NSObject <XYZDownloaderDelegate> @property int finished; @property id sender; @property (copy) void (^also)(void); @end
  @implementation Minimal
  - (void)downloaderDidFinish:(XYZDownloader *)downloader { self.finished++; self.sender = downloader; if (self.also) self.also(); }
  - (BOOL)isEqual:(id)other { return YES; }
  - (NSUInteger)hash { return 1; }
  @end
  @interface Full : Minimal @property NSError *error; @end
  @implementation Full
  - (void)downloader:(XYZDownloader *)downloader didFailWithError:(NSError *)error { self.error = error; }
  - (BOOL)downloaderShouldRetry:(XYZDownloader *)downloader { return NO; }
  @end`;
const START = `XYZDownloader *downloader = [XYZDownloader new]; NSError *error = [NSError errorWithDomain:@"d" code:1 userInfo:nil];`;

describe.concurrent('delegate', () => {
  test("events have Cocoa's names, and senders are safe with no delegate, a partial one or a dead one", () =>
    run(
      make(`delegate XYZDownloader ${EVENTS} ${ASK}`),
      `${START}
       [downloader notifyDidFinish];
       CHECK([downloader askShouldRetry]);
       Minimal *minimal = [Minimal new];
       downloader.delegate = minimal;
       [downloader notifyDidFinish]; [downloader notifyDidFailWithError:error];
       CHECK(minimal.finished == 1 && minimal.sender == downloader && [downloader askShouldRetry]);
       @autoreleasepool {
         Full *full = [Full new];
         downloader.delegate = full;
         [downloader notifyDidFailWithError:error];
         CHECK(full.error == error && ![downloader askShouldRetry]);
       }
       [downloader notifyDidFinish];
       CHECK(downloader.delegate == nil && [downloader askShouldRetry]);`,
      { prelude: LISTENERS },
    ));

  test('a sender reads the delegate once', () =>
    run(
      make(`delegate XYZDownloader ${EVENTS} ${ASK}`),
      `Counting *owner = [Counting new]; CHECK(![owner askShouldRetry] && reads == 1);`,
      {
        prelude: `${LISTENERS} static int reads;
        @interface Counting : XYZDownloader @end
        @implementation Counting - (id)delegate { return reads++ ? nil : [Full new]; } @end`,
      },
    ));

  test('--role names the protocol and property, and a whole declaration is taken as it is', () =>
    run(
      make(`delegate XYZChart --role DataSource --required '- (NSInteger)numberOfBarsInChart:(XYZChart *)chart = 3'`),
      `XYZChart *chart = [XYZChart new]; Source *source = [Source new];
       CHECK([chart askNumberOfBars] == 3);
       chart.dataSource = source;
       CHECK([chart askNumberOfBars] == 8);`,
      {
        prelude: `@interface XYZChart (Senders) - (NSInteger)askNumberOfBars; @end
          @interface Source : NSObject <XYZChartDataSource> @end
          @implementation Source - (NSInteger)numberOfBarsInChart:(XYZChart *)chart { return chart ? 8 : 0; } @end`,
      },
    ));

  test('multicast is weak, tells equal listeners apart, and is safe against removal during a call', () =>
    run(
      make(`delegate XYZDownloader ${EVENTS} ${ASK} --style multicast`),
      `${START}
       Minimal *a = [Minimal new], *b = [Minimal new];
       __weak Full *gone;
       @autoreleasepool {
         Full *full = [Full new];
         gone = full;
         for (id each in @[ a, b, a, full ]) [downloader addDelegate:each];
         [downloader notifyDidFinish]; [downloader notifyDidFailWithError:error];
         CHECK(a.finished == 1 && b.finished == 1 && full.error == error && ![downloader askShouldRetry]);
       }
       CHECK(gone == nil && [downloader askShouldRetry]);
       a.also = b.also = ^{ [downloader removeDelegate:a]; [downloader removeDelegate:b]; };
       [downloader notifyDidFinish]; [downloader notifyDidFinish];
       CHECK(a.finished + b.finished == 3);`,
      { prelude: LISTENERS },
    ));

  test('multicast passes out-parameters to its listeners and back', () =>
    run(
      make(
        `delegate XYZForm --optional '(BOOL)shouldSave:(NSString **)title error:(NSError **)error=YES' --style multicast`,
      ),
      `XYZForm *form = [XYZForm new];
       Critic *critic = [Critic new];
       [form addDelegate:critic];
       NSString *title;
       NSError *error;
       @autoreleasepool {
         CHECK(![form askShouldSave:&title error:&error]);
       }
       CHECK([title isEqual:@"draft 1"] && error.code == 7);`,
      {
        prelude: `@interface XYZForm (Senders)
          - (BOOL)askShouldSave:(NSString **)title error:(NSError **)error;
          @end
          @interface Critic : NSObject <XYZFormDelegate>
          @end
          @implementation Critic
          - (BOOL)form:(XYZForm *)form shouldSave:(NSString **)title error:(NSError **)error {
            *title = [NSString stringWithFormat:@"draft %d", 1];
            *error = [NSError errorWithDomain:@"form" code:7 userInfo:nil];
            return NO;
          }
          @end`,
      },
    ));

  test('blocks are copied and nil-checked, and one may clear itself', () =>
    run(
      make(`delegate XYZDownloader ${EVENTS} ${ASK} --style blocks`),
      `${START}
       [downloader notifyDidFinish];
       CHECK([downloader askShouldRetry]);
       __block NSString *seen;
       @autoreleasepool {
         NSString *captured = [NSString stringWithFormat:@"%d", 42];
         downloader.didFinishHandler = ^(XYZDownloader *sender) { sender.didFinishHandler = nil; seen = [captured copy]; };
         downloader.shouldRetryHandler = ^BOOL(XYZDownloader *sender) { return NO; };
       }
       [downloader notifyDidFinish];
       CHECK([seen isEqual:@"42"] && !downloader.didFinishHandler && ![downloader askShouldRetry]);`,
      { prelude: SENDERS },
    ));

  test('notifications reach every listener with their values', () =>
    run(
      make(
        `delegate XYZDownloader ${EVENTS} --optional 'didMove:(NSRange)range count:(int)count' --style notifications`,
      ),
      `${START}
       NSMutableArray<NSNotification *> *first = [NSMutableArray array], *second = [NSMutableArray array];
       for (NSMutableArray *log in @[ first, second ]) [NSNotificationCenter.defaultCenter addObserver:log selector:@selector(addObject:) name:nil object:downloader];
       [downloader notifyDidFailWithError:error]; [downloader notifyDidMove:NSMakeRange(1, 2) count:3]; [downloader notifyDidFinish];
       CHECK(first.count == 3 && second.count == 3 && [first[2].name isEqual:XYZDownloaderDidFinishNotification]);
       CHECK([first[0].name isEqual:XYZDownloaderDidFailWithErrorNotification] && first[0].userInfo[XYZDownloaderErrorKey] == error);
       CHECK([first[1].userInfo[XYZDownloaderCountKey] intValue] == 3 && [first[1].userInfo[XYZDownloaderRangeKey] rangeValue].length == 2);`,
      { prelude: SENDERS },
    ));
});
