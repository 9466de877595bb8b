// The source of each precompiled header; UMBRELLA names the framework's own.
#import UMBRELLA
