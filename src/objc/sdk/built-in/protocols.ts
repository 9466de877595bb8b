/** The commonest protocols, with what they extend and their required members. */
import { words } from '../../../base/text.js';
import { CODER, type ProtocolFacts } from './notation.js';

const ALL_OPTIONAL = `NSURLSessionDelegate NSURLSessionTaskDelegate NSURLSessionDataDelegate NSXMLParserDelegate
  NSStreamDelegate NSCacheDelegate NSFetchedResultsControllerDelegate UIApplicationDelegate UIScrollViewDelegate
  UITextFieldDelegate UISearchBarDelegate UIPickerViewDelegate UIGestureRecognizerDelegate UINavigationControllerDelegate
  UITabBarControllerDelegate UIImagePickerControllerDelegate UIPageViewControllerDelegate
  UIViewControllerTransitioningDelegate NSApplicationDelegate NSWindowDelegate NSMenuDelegate NSTableViewDataSource
  NSTableViewDelegate NSOutlineViewDataSource NSOutlineViewDelegate NSTextFieldDelegate CAAnimationDelegate
  CLLocationManagerDelegate MKMapViewDelegate WKNavigationDelegate WKUIDelegate UNUserNotificationCenterDelegate`;

export const protocolFacts = (): Record<string, ProtocolFacts> => ({
  ...Object.fromEntries(words(ALL_OPTIONAL).map((name) => [name, {}])),
  NSObject: {},
  NSCopying: { required: ['- (id)copyWithZone:(nullable NSZone *)zone'] },
  NSMutableCopying: { required: ['- (id)mutableCopyWithZone:(nullable NSZone *)zone'] },
  NSCoding: { required: ['- (void)encodeWithCoder:(NSCoder *)coder', CODER] },
  NSSecureCoding: { protocols: ['NSCoding'], required: ['+ (BOOL)supportsSecureCoding'] },
  NSLocking: { required: ['- (void)lock', '- (void)unlock'] },
  NSFastEnumeration: {
    required: [
      '- (NSUInteger)countByEnumeratingWithState:(NSFastEnumerationState *)state objects:(id __unsafe_unretained *_Nonnull)buffer count:(NSUInteger)length',
    ],
  },
  UITableViewDelegate: { protocols: ['UIScrollViewDelegate'] },
  UICollectionViewDelegate: { protocols: ['UIScrollViewDelegate'] },
  UITextViewDelegate: { protocols: ['UIScrollViewDelegate'] },
  UICollectionViewDelegateFlowLayout: { protocols: ['UICollectionViewDelegate'] },
  UITableViewDataSource: {
    required: [
      '- (NSInteger)tableView:(UITableView *)tableView numberOfRowsInSection:(NSInteger)section',
      '- (UITableViewCell *)tableView:(UITableView *)tableView cellForRowAtIndexPath:(NSIndexPath *)indexPath',
    ],
  },
  UICollectionViewDataSource: {
    required: [
      '- (NSInteger)collectionView:(UICollectionView *)collectionView numberOfItemsInSection:(NSInteger)section',
      '- (UICollectionViewCell *)collectionView:(UICollectionView *)collectionView cellForItemAtIndexPath:(NSIndexPath *)indexPath',
    ],
  },
  UIPickerViewDataSource: {
    required: [
      '- (NSInteger)numberOfComponentsInPickerView:(UIPickerView *)pickerView',
      '- (NSInteger)pickerView:(UIPickerView *)pickerView numberOfRowsInComponent:(NSInteger)component',
    ],
  },
  UIPageViewControllerDataSource: {
    required: ['Before', 'After'].map(
      (side) =>
        `- (nullable UIViewController *)pageViewController:(UIPageViewController *)pageViewController viewController${side}ViewController:(UIViewController *)viewController`,
    ),
  },
  UISearchResultsUpdating: {
    required: ['- (void)updateSearchResultsForSearchController:(UISearchController *)searchController'],
  },
  UIViewControllerAnimatedTransitioning: {
    required: [
      '- (NSTimeInterval)transitionDuration:(nullable id<UIViewControllerContextTransitioning>)transitionContext',
      '- (void)animateTransition:(id<UIViewControllerContextTransitioning>)transitionContext',
    ],
  },
  NSURLSessionDownloadDelegate: {
    protocols: ['NSURLSessionTaskDelegate'],
    required: [
      '- (void)URLSession:(NSURLSession *)session downloadTask:(NSURLSessionDownloadTask *)downloadTask didFinishDownloadingToURL:(NSURL *)location',
    ],
  },
  NSProgressReporting: { required: ['@property (readonly) NSProgress *progress'] },
  MKAnnotation: { required: ['@property (nonatomic, readonly) CLLocationCoordinate2D coordinate'] },
  WKScriptMessageHandler: {
    required: [
      '- (void)userContentController:(WKUserContentController *)userContentController didReceiveScriptMessage:(WKScriptMessage *)message',
    ],
  },
});
