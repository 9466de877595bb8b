#import <Foundation/Foundation.h>

#import "LIBAuthors.h"
#import "LIBGenre.h"
#import "LIBStatus.h"

NS_ASSUME_NONNULL_BEGIN

@class LIBBookBuilder;

@interface LIBBook : NSObject <NSCopying, NSSecureCoding>

@property (nonatomic, readonly, copy) NSString *title;
@property (nonatomic, readonly) LIBAuthors *authors;
@property (nonatomic, readonly) LIBGenre genre;
@property (nonatomic, readonly) LIBStatus *status;

- (instancetype)initWithTitle:(NSString *)title
                      authors:(LIBAuthors *)authors
                        genre:(LIBGenre)genre
                       status:(LIBStatus *)status NS_DESIGNATED_INITIALIZER;
- (instancetype)initWithTitle:(NSString *)title authors:(LIBAuthors *)authors genre:(LIBGenre)genre;
- (nullable instancetype)initWithCoder:(NSCoder *)coder NS_DESIGNATED_INITIALIZER;

- (instancetype)init NS_UNAVAILABLE;
+ (instancetype)new NS_UNAVAILABLE;

/// Reads what `NSJSONSerialization` gives. On failure, the error's `userInfo[@"keyPath"]` names the value at fault.
- (nullable instancetype)initWithJSON:(nullable id)JSON error:(NSError **)error NS_DESIGNATED_INITIALIZER;

/// What `NSJSONSerialization` takes.
@property (nonatomic, readonly) NSDictionary<NSString *, id> *JSONObject;

/// Raises `NSInvalidArgumentException` if the builder lacks a nonnull value.
- (instancetype)initWithBuilder:(LIBBookBuilder *)builder NS_DESIGNATED_INITIALIZER;

/// A copy with the changes that `block` makes.
- (instancetype)copyWithBlock:(void (NS_NOESCAPE ^)(LIBBookBuilder *builder))block;

- (BOOL)isEqualToBook:(LIBBook *)other;

@end

@interface LIBBookBuilder : NSObject

@property (nonatomic, copy, nullable) NSString *title;
@property (nonatomic, nullable) LIBAuthors *authors;
@property (nonatomic) LIBGenre genre;
@property (nonatomic) LIBStatus *status;

/// A builder that starts with the values of `book`.
- (instancetype)initWithBook:(LIBBook *)book;

/// Raises `NSInvalidArgumentException` if a nonnull value has not been set.
- (LIBBook *)build;

@end

NS_ASSUME_NONNULL_END
