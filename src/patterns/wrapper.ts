import { conforms } from '../objc/catalog.js';
import { about, InputError, quote } from '../objc/errors.js';
import { containersOf, findProperty, membersOf, protocolInfos } from '../objc/members.js';
import { isInitializer, keyOf } from '../objc/method.js';
import { readProperty } from '../objc/property.js';
import { protocolReference, resolveValueType } from '../objc/resolve.js';
import { declarePlain, spell } from '../objc/spelling.js';
import { parseType } from '../objc/syntax/declarations.js';
import { unique } from '../objc/text.js';
import { isNullable } from '../objc/types.js';
import { ADOPT, METHOD, NEW_CLASS } from './options.js';
import { definePattern } from './pattern.js';
import { settableSamples } from './shared/class-tests.js';
import { isSdkClass } from './shared/existing.js';
import { adoptProtocols, methodView, readMethods, requiredMembers, withRequiredProperties } from './shared/methods.js';
import { checkInherited, checkNotInherited, propertyView, settleProperties } from './shared/properties.js';
import { Samples } from './shared/samples.js';
import { declaredClass, Unit } from './shared/unit.js';

export const wrapper = definePattern({
  name: 'wrapper',
  group: 'Classes',
  summary: 'A decorator that forwards to the object inside it',
  subject: NEW_CLASS,
  propertyExample: 'name:NSString?',
  options: {
    wraps: {
      type: 'string',
      placeholder: 'CLASS',
      required: true,
      help: 'What it wraps: a class, or id<Protocol>',
      prompt: 'Class to wrap',
    },
    adopt: { ...ADOPT.adopt, help: 'A protocol to adopt by forwarding', prompt: 'Protocol to adopt' },
    method: { ...METHOD.method, help: 'A method of the wrapped object to decorate' },
  },
  examples: [['XYZLoggingLock', 'name:NSString?', '--wraps', 'NSLock', '--adopt', 'NSLocking']],
  declares: (request) => [declaredClass(request)],

  build(request, catalog) {
    const { options } = request;
    const unit = new Unit(request, catalog);
    const base = about(options.wraps, () => resolveValueType(parseType(options.wraps), catalog));
    if (base.kind !== 'object' || base.nullable || base.name === unit.name) {
      throw new InputError(`--wraps takes another class or id<Protocol>, not ${quote(options.wraps)}.`, options.wraps);
    }
    const protocols = adoptProtocols(unit, unique([...base.protocols.map(({ name }) => name), ...options.adopt]));
    // The initializer asks for the protocols that the wrapped type is known to lack.
    const isDescribed = !!base.info && !isSdkClass(base.name, base.info);
    const demanded = protocols.filter(
      (name) => base.name === 'id' || (isDescribed && !conforms(catalog, base.name, name)),
    );
    const wrapped = { ...base, protocols: demanded.map((name) => protocolReference(name, catalog)) };
    unit.header.mention(wrapped);
    unit.source.use(wrapped);
    unit.reserve(
      '-wrappedObject',
      '-forwardingTargetForSelector:',
      '-respondsToSelector:',
      '-methodSignatureForSelector:',
    );

    /** The receiver of the protocols' members. */
    const protocolTarget =
      demanded.length === protocols.length || isDescribed
        ? '_wrappedObject'
        : `(id<${protocols.join(', ')}>)_wrappedObject`;
    const root = containersOf(catalog, 'NSObject');
    const target = [...containersOf(catalog, base.name), ...protocolInfos(catalog, protocols)];
    const required = requiredMembers(unit, protocols, root);
    const own = request.properties.map((text) => readProperty(text, catalog, []));
    const slots = settleProperties(unit, withRequiredProperties(own, required.properties), { declaredOnly: true });
    const properties = slots.map((slot) => {
      checkInherited(slot, root);
      const declared = findProperty(target, slot.name);
      const lacks = [`-${slot.getter}`, ...(declared || slot.isReadonly ? [] : [`-${slot.setter}`])].find(
        (key) => !target.some((info) => membersOf(info).selectors.has(key)),
      );
      if (slot.initial !== undefined || (isDescribed && lacks)) {
        const reason =
          slot.initial === undefined
            ? `${base.name} has no ${lacks} to forward to.`
            : 'a forwarded property has no default.';
        throw new InputError(`${quote(slot.source)}: ${reason} Remove it.`, slot.source);
      }
      const isReadonly = slot.isReadonly || !!declared?.syntax.attributes.some(({ name }) => name === 'readonly');
      const view = propertyView(unit, { ...slot, isReadonly, isWritable: !isReadonly });
      return {
        ...view,
        target:
          declared && declared.owner !== base.name && protocols.includes(declared.owner)
            ? protocolTarget
            : '_wrappedObject',
        cast:
          !isNullable(slot.type) && 'nullable' in slot.type && declared?.text.includes('nullable')
            ? `(${view.type})`
            : '',
      };
    });
    const methods = readMethods(unit, options.method).map(({ method, source }) => {
      if (method.isClass)
        throw new InputError(
          `${quote(source)}: only instance methods can be forwarded. Write - in place of +.`,
          source,
        );
      checkNotInherited(
        [keyOf(method)],
        source,
        `${method.selector}Value`,
        root.filter(({ name }) => name === 'NSObject' && method.selector === 'dealloc'),
      );
      return methodView(unit.declare(method, source));
    });
    const unforwardable = required.methods.find(({ method }) => method.isClass || isInitializer(method));
    if (unforwardable) {
      throw new InputError(
        `${unforwardable.protocol} requires ${keyOf(unforwardable.method)}, which has no wrapped object to go to. Drop that protocol.`,
        unforwardable.protocol,
      );
    }
    const forwarded = required.methods.map(({ method }) => method).filter((method) => !unit.has(keyOf(method)));
    for (const method of forwarded) unit.source.mentionMethod(method);

    const view = {
      protocols,
      wrappedType: spell(wrapped),
      wrappedDeclarator: declarePlain(wrapped, 'wrappedObject'),
      protocolTarget,
      properties,
      methods,
      requiredMethods: forwarded.map((method) => methodView(method)),
    };
    return unit.blueprint(unit.files('wrapper'), view, () => ({
      wrapped: new Samples(unit).of(wrapped).code,
      settable:
        wrapped.protocols.length > 0
          ? []
          : settableSamples(
              unit,
              slots.filter((_, index) => properties[index]?.isWritable),
            ),
    }));
  },
});
