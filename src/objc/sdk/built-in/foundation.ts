/** The classes of Foundation, Core Data and the smaller frameworks that people subclass or hold. */
import { type ClassFacts, CODER, designated } from './notation.js';

export const foundationClasses = (): Record<string, ClassFacts> => ({
  NSObject: {
    protocols: ['NSObject'],
    initializers: designated('init'),
    members: `description debugDescription hash class superclass self copy mutableCopy dealloc finalize retain release
      autorelease retainCount zone isProxy isEqual: isKindOfClass: isMemberOfClass: respondsToSelector:
      conformsToProtocol: classForCoder classForKeyedArchiver observationInfo= autoContentAccessingProxy className
      classDescription attributeKeys valueForKey: setValue:forKey: setNilValueForKey: setValuesForKeysWithDictionary:`,
    classMembers: `alloc allocWithZone: new load initialize class superclass description debugDescription hash version=
      copy mutableCopy self retain release autorelease retainCount zone dealloc init`,
  },
  NSOperation: {
    members: `start main cancel cancelled isCancelled executing isExecuting finished isFinished concurrent isConcurrent
      asynchronous isAsynchronous ready isReady dependencies queuePriority= completionBlock= threadPriority=
      qualityOfService= waitUntilFinished`,
    properties: ['@property (nullable, copy) NSString *name'],
  },
  NSManagedObject: {
    initializers: [
      ...designated(
        'initWithEntity:(NSEntityDescription *)entity insertIntoManagedObjectContext:(nullable NSManagedObjectContext *)context',
      ),
      '- (instancetype)initWithContext:(NSManagedObjectContext *)context',
    ],
    members: `managedObjectContext entity objectID inserted isInserted updated isUpdated deleted isDeleted hasChanges
      hasPersistentChangedValues fault isFault faultingState changedValues willSave didSave awakeFromFetch awakeFromInsert`,
    classMembers: 'entity fetchRequest',
  },
  NSBlockOperation: { superclass: 'NSOperation', members: 'executionBlocks addExecutionBlock:' },
  NSFormatter: { protocols: ['NSCopying', 'NSCoding'], members: 'stringForObjectValue: editingStringForObjectValue:' },
  NSDateFormatter: {
    superclass: 'NSFormatter',
    members: 'dateFormat= dateStyle= timeStyle= locale= timeZone= calendar=',
  },
  NSNumberFormatter: { superclass: 'NSFormatter', members: 'numberStyle= locale= currencyCode= minimum= maximum=' },
  NSValueTransformer: {
    members: 'transformedValue: reverseTransformedValue:',
    classMembers: 'transformedValueClass allowsReverseTransformation',
  },
  NSURLProtocol: {
    initializers: designated(
      'initWithRequest:(NSURLRequest *)request cachedResponse:(nullable NSCachedURLResponse *)cachedResponse client:(nullable id<NSURLProtocolClient>)client',
    ),
    members: 'client request cachedResponse task startLoading stopLoading',
  },
  NSThread: {
    initializers: designated('init'),
    members:
      'name= threadDictionary stackSize= executing isExecuting finished isFinished cancelled isCancelled cancel start main',
  },
  NSCalendar: { protocols: ['NSCopying', 'NSSecureCoding'], copied: true },
  NSDateComponents: { protocols: ['NSCopying', 'NSSecureCoding'], copied: true },
  NSPersonNameComponents: { protocols: ['NSCopying', 'NSSecureCoding'], copied: true },
  NSDecimalNumber: { superclass: 'NSNumber' },
  NSNumber: { superclass: 'NSValue' },
  NSHTTPURLResponse: { superclass: 'NSURLResponse' },
  NSURLSessionDataTask: { superclass: 'NSURLSessionTask' },
  NSInputStream: { superclass: 'NSStream' },
  NSOutputStream: { superclass: 'NSStream' },
  NSURLSessionTask: { protocols: ['NSCopying'] },
  NSURLSessionConfiguration: { protocols: ['NSCopying'] },
  NSURLComponents: { protocols: ['NSCopying'] },
  NSNotification: { protocols: ['NSCopying', 'NSCoding'] },
  NSEntityDescription: { protocols: ['NSCopying', 'NSCoding'] },
  NSManagedObjectContext: { protocols: ['NSCoding', 'NSLocking'] },
  CALayer: {
    protocols: ['NSSecureCoding'],
    members: `bounds= position= zPosition= anchorPoint= transform= frame= hidden= isHidden superlayer sublayers= mask=
      masksToBounds= contents= contentsScale= opaque= isOpaque backgroundColor= cornerRadius= borderWidth= borderColor=
      opacity= shadowColor= shadowOpacity= shadowOffset= shadowRadius= shadowPath= name= delegate= style= actions=
      duration= speed= display drawInContext: layoutSublayers setNeedsDisplay`,
    classMembers: 'layer needsDisplayForKey:',
  },
  CAShapeLayer: {
    superclass: 'CALayer',
    members: 'path= fillColor= strokeColor= strokeStart= strokeEnd= lineWidth= lineCap=',
  },
  CAGradientLayer: { superclass: 'CALayer', members: 'colors= locations= startPoint= endPoint= type=' },
  MKAnnotationView: {
    superclass: 'UIView',
    initializers: [
      ...designated(
        'initWithAnnotation:(nullable id<MKAnnotation>)annotation reuseIdentifier:(nullable NSString *)reuseIdentifier',
      ),
      CODER,
    ],
    members: `annotation= image= reuseIdentifier centerOffset= calloutOffset= enabled= isEnabled highlighted= isHighlighted
      selected= isSelected canShowCallout= draggable= isDraggable prepareForReuse`,
  },
});
