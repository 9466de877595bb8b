/** UIKit's controllers, and its other classes that are no views. */
import { type ClassFacts, CODER, designated, NIB } from './notation.js';

export const uikitClasses = (): Record<string, ClassFacts> => ({
  UIViewController: {
    superclass: 'UIResponder',
    protocols: ['NSCoding'],
    initializers: [...designated(NIB), CODER],
    members: `view= title= nibName nibBundle storyboard viewIfLoaded viewLoaded isViewLoaded parentViewController
      childViewControllers presentedViewController presentingViewController navigationController navigationItem
      tabBarController tabBarItem= toolbarItems= splitViewController editing= isEditing editButtonItem traitCollection
      modalPresentationStyle= preferredContentSize= preferredStatusBarStyle restorationIdentifier= extensionContext
      loadView viewDidLoad viewWillAppear: viewDidAppear: viewWillDisappear: viewDidDisappear: viewWillLayoutSubviews
      viewDidLayoutSubviews didReceiveMemoryWarning`,
  },
  UITableViewController: {
    superclass: 'UIViewController',
    protocols: ['UITableViewDelegate', 'UITableViewDataSource'],
    initializers: [...designated('initWithStyle:(UITableViewStyle)style', NIB), CODER],
    members: 'tableView= refreshControl= clearsSelectionOnViewWillAppear=',
  },
  UICollectionViewController: {
    superclass: 'UIViewController',
    protocols: ['UICollectionViewDelegate', 'UICollectionViewDataSource'],
    initializers: [...designated('initWithCollectionViewLayout:(UICollectionViewLayout *)layout', NIB), CODER],
    members: 'collectionView= collectionViewLayout clearsSelectionOnViewWillAppear=',
  },
  UINavigationController: {
    superclass: 'UIViewController',
    initializers: [
      ...designated(
        'initWithNavigationBarClass:(nullable Class)navigationBarClass toolbarClass:(nullable Class)toolbarClass',
        'initWithRootViewController:(UIViewController *)rootViewController',
        NIB,
      ),
      CODER,
    ],
    members:
      'viewControllers= topViewController visibleViewController navigationBar toolbar delegate= navigationBarHidden= toolbarHidden=',
  },
  UITabBarController: {
    superclass: 'UIViewController',
    members: 'viewControllers= selectedViewController= selectedIndex= tabBar delegate=',
  },
  UIPageViewController: {
    superclass: 'UIViewController',
    initializers: [
      ...designated(
        'initWithTransitionStyle:(UIPageViewControllerTransitionStyle)style navigationOrientation:(UIPageViewControllerNavigationOrientation)navigationOrientation options:(nullable NSDictionary<UIPageViewControllerOptionsKey, id> *)options',
      ),
      CODER,
    ],
    members: 'delegate= dataSource= viewControllers transitionStyle navigationOrientation gestureRecognizers',
  },
  UIPresentationController: {
    initializers: designated(
      'initWithPresentedViewController:(UIViewController *)presentedViewController presentingViewController:(nullable UIViewController *)presentingViewController',
    ),
    members: 'presentedViewController presentingViewController presentationStyle containerView presentedView delegate=',
  },
  UICollectionViewLayout: {
    protocols: ['NSCoding'],
    initializers: [...designated('init'), CODER],
    members:
      'collectionView collectionViewContentSize invalidateLayout prepareLayout layoutAttributesForElementsInRect:',
  },
  UICollectionViewFlowLayout: {
    superclass: 'UICollectionViewLayout',
    members: 'itemSize= estimatedItemSize= minimumLineSpacing= minimumInteritemSpacing= scrollDirection= sectionInset=',
  },
  UICollectionViewLayoutAttributes: {
    protocols: ['NSCopying'],
    members: 'frame= center= size= bounds= transform= alpha= zIndex= hidden= isHidden indexPath=',
  },
  UIGestureRecognizer: {
    initializers: designated('initWithTarget:(nullable id)target action:(nullable SEL)action'),
    members: 'state delegate= enabled= isEnabled view name= numberOfTouches cancelsTouchesInView= reset',
  },
  UIStoryboardSegue: {
    initializers: designated(
      'initWithIdentifier:(nullable NSString *)identifier source:(UIViewController *)source destination:(UIViewController *)destination',
    ),
    members: 'identifier sourceViewController destinationViewController perform',
  },
  UIActivity: { members: 'activityType activityTitle activityImage activityViewController performActivity' },
  UIBezierPath: { protocols: ['NSCopying', 'NSSecureCoding'], copied: true },
});
