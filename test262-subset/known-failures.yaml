# The selected tests that fail, by cause. known-failures.ts describes the keys.

- cause:
    "Proper tail calls: each call takes a frame, as in V8. js mode passes only because its stack
    is large."
  backends:
    - interpreted
    - bytecode
  sharedWithNode: true
  tests:
    - language/expressions/call/tco-call-args.js
    - language/expressions/call/tco-member-args.js
    - language/expressions/coalesce/tco-pos-null.js
    - language/expressions/coalesce/tco-pos-undefined.js
    - language/expressions/comma/tco-final.js
    - language/expressions/conditional/tco-cond.js
    - language/expressions/conditional/tco-pos.js
    - language/expressions/logical-and/tco-right.js
    - language/expressions/logical-or/tco-right.js
    - language/expressions/tagged-template/tco-call.js
    - language/expressions/tagged-template/tco-member.js
    - language/expressions/tco-pos.js
    - language/statements/block/tco-stmt-list.js
    - language/statements/block/tco-stmt.js
    - language/statements/do-while/tco-body.js
    - language/statements/for/tco-const-body.js
    - language/statements/for/tco-let-body.js
    - language/statements/for/tco-lhs-body.js
    - language/statements/for/tco-var-body.js
    - language/statements/if/tco-else-body.js
    - language/statements/if/tco-if-body.js
    - language/statements/labeled/tco.js
    - language/statements/return/tco.js
    - language/statements/switch/tco-case-body-dflt.js
    - language/statements/switch/tco-case-body.js
    - language/statements/switch/tco-dftl-body.js
    - language/statements/try/tco-catch-finally.js
    - language/statements/try/tco-catch.js
    - language/statements/try/tco-finally.js
    - language/statements/while/tco-body.js

- cause: The test is sloppy code with a `with` statement, although it has no noStrict flag.
  sharedWithNode: true
  tests:
    - language/comments/hashbang/use-strict.js

- cause: Goccia exports the keys of a JSON file by name, where the standard has only `default`.
  tests:
    - language/import/import-attributes/json-named-bindings.js

- cause: The test expects the global `eval`.
  tests:
    - built-ins/Object/getOwnPropertyDescriptor/15.2.3.3-4-4.js
    - built-ins/Object/getOwnPropertyNames/15.2.3.4-4-1.js

- cause: A global that the shim supplies is a getter until its first use.
  sharedWithNode: true
  nodeVersions:
    - 20
  tests:
    - built-ins/AsyncDisposableStack/prop-desc.js
    - built-ins/DisposableStack/prop-desc.js

- cause: temporal-polyfill calls built-ins that the test has replaced.
  sharedWithNode: true
  nodeVersions:
    - 20
  tests:
    - built-ins/Temporal/Duration/call-builtin.js
    - built-ins/Temporal/Instant/prototype/toZonedDateTimeISO/no-observable-array-iteration.js
    - built-ins/Temporal/PlainDate/prototype/toZonedDateTime/no-observable-array-iteration.js
    - built-ins/Temporal/PlainDateTime/prototype/toZonedDateTime/no-observable-array-iteration.js
    - built-ins/Temporal/PlainYearMonth/prototype/since/builtin-calendar-no-array-iteration.js
    - built-ins/Temporal/PlainYearMonth/prototype/subtract/builtin-calendar-no-array-iteration.js

- cause: V8 names the getter of RegExp.$& in a way that the grammar does not allow.
  sharedWithNode: true
  tests:
    - built-ins/Function/prototype/toString/built-in-function-object.js

- cause: The test expects `Function` to compile sloppy code. All code is strict.
  tests:
    - built-ins/Function/15.3.2.1-11-1.js
    - built-ins/Function/15.3.2.1-11-2-s.js
    - built-ins/Function/15.3.2.1-11-3.js
    - built-ins/Function/15.3.2.1-11-4-s.js
    - built-ins/Function/15.3.2.1-11-5.js
    - built-ins/Function/15.3.2.1-11-6-s.js
    - built-ins/Function/15.3.2.1-11-7-s.js
    - built-ins/Function/15.3.2.1-11-8-s.js
    - built-ins/Function/15.3.2.1-11-9-s.js
    - built-ins/Function/S15.3.2.1_A3_T8.js
    - built-ins/Function/S15.3.5_A2_T1.js
    - built-ins/Function/S15.3.5_A2_T2.js
    - built-ins/Function/S15.3_A3_T1.js
    - built-ins/Function/S15.3_A3_T2.js
    - built-ins/Function/S15.3_A3_T5.js
    - built-ins/Function/S15.3_A3_T6.js
    - built-ins/Function/length/S15.3.5.1_A1_T3.js
    - built-ins/Function/length/S15.3.5.1_A2_T3.js
    - built-ins/Function/length/S15.3.5.1_A3_T3.js
    - built-ins/Function/length/S15.3.5.1_A4_T3.js
    - built-ins/Function/prototype/apply/S15.3.4.3_A3_T1.js
    - built-ins/Function/prototype/apply/S15.3.4.3_A3_T2.js
    - built-ins/Function/prototype/apply/S15.3.4.3_A3_T3.js
    - built-ins/Function/prototype/apply/S15.3.4.3_A3_T4.js
    - built-ins/Function/prototype/apply/S15.3.4.3_A3_T5.js
    - built-ins/Function/prototype/apply/S15.3.4.3_A3_T7.js
    - built-ins/Function/prototype/apply/S15.3.4.3_A5_T1.js
    - built-ins/Function/prototype/apply/S15.3.4.3_A5_T2.js
    - built-ins/Function/prototype/apply/S15.3.4.3_A7_T1.js
    - built-ins/Function/prototype/apply/S15.3.4.3_A7_T2.js
    - built-ins/Function/prototype/apply/S15.3.4.3_A7_T5.js
    - built-ins/Function/prototype/apply/S15.3.4.3_A7_T7.js
    - built-ins/Function/prototype/apply/S15.3.4.3_A7_T8.js
    - built-ins/Function/prototype/call/S15.3.4.4_A3_T1.js
    - built-ins/Function/prototype/call/S15.3.4.4_A3_T2.js
    - built-ins/Function/prototype/call/S15.3.4.4_A3_T3.js
    - built-ins/Function/prototype/call/S15.3.4.4_A3_T4.js
    - built-ins/Function/prototype/call/S15.3.4.4_A3_T5.js
    - built-ins/Function/prototype/call/S15.3.4.4_A3_T7.js
    - built-ins/Function/prototype/call/S15.3.4.4_A5_T1.js
    - built-ins/Function/prototype/call/S15.3.4.4_A5_T2.js
    - built-ins/Function/prototype/call/S15.3.4.4_A6_T1.js
    - built-ins/Function/prototype/call/S15.3.4.4_A6_T2.js
    - built-ins/Function/prototype/call/S15.3.4.4_A6_T5.js
    - built-ins/Function/prototype/call/S15.3.4.4_A6_T7.js
    - built-ins/Function/prototype/call/S15.3.4.4_A6_T8.js
    - built-ins/Object/entries/tamper-with-global-object.js
    - built-ins/Object/values/tamper-with-global-object.js
    - language/expressions/dynamic-import/update-to-dynamic-import.js
    - language/function-code/10.4.3-1-13-s.js
    - language/function-code/10.4.3-1-13gs.js
    - language/function-code/10.4.3-1-15-s.js
    - language/function-code/10.4.3-1-15gs.js
    - language/statements/function/13.0-12-s.js
    - language/statements/function/13.0_4-17gs.js
    - language/statements/variable/12.2.1-16-s.js
    - language/statements/variable/12.2.1-17-s.js
    - language/statements/variable/12.2.1-6-s.js

- cause: As in V8, an undeclared name is looked up after the assignment's value, not before.
  sharedWithNode: true
  tests:
    - language/identifier-resolution/assign-to-global-undefined.js

- cause: V8 has an older text of async-from-sync iterators, which does not close the iterator.
  backends:
    - js
  sharedWithNode: true
  nodeVersions:
    - 20
  tests:
    - built-ins/AsyncFromSyncIteratorPrototype/next/for-await-iterator-next-rejected-promise-close.js
    - built-ins/AsyncFromSyncIteratorPrototype/next/for-await-next-rejected-promise-close.js
    - built-ins/AsyncFromSyncIteratorPrototype/next/iterator-result-poisoned-wrapper.js
    - built-ins/AsyncFromSyncIteratorPrototype/next/next-result-poisoned-wrapper.js
    - built-ins/AsyncFromSyncIteratorPrototype/next/yield-iterator-next-rejected-promise-close.js
    - built-ins/AsyncFromSyncIteratorPrototype/next/yield-next-rejected-promise-close.js
    - built-ins/AsyncFromSyncIteratorPrototype/throw/iterator-result-rejected-promise-close.js
    - built-ins/AsyncFromSyncIteratorPrototype/throw/throw-null.js
    - built-ins/AsyncFromSyncIteratorPrototype/throw/throw-result-poisoned-wrapper.js
    - built-ins/AsyncFromSyncIteratorPrototype/throw/throw-undefined-get-return-undefined.js
    - built-ins/AsyncFromSyncIteratorPrototype/throw/throw-undefined-poisoned-return.js
    - built-ins/AsyncFromSyncIteratorPrototype/throw/throw-undefined-return-not-object.js
    - built-ins/AsyncFromSyncIteratorPrototype/throw/throw-undefined-return-object.js
    - built-ins/AsyncFromSyncIteratorPrototype/throw/throw-undefined.js

- cause: V8 departs from the standard's order of evaluation, and js mode leaves standard syntax to it.
  backends:
    - js
  sharedWithNode: true
  nodeVersions:
    - 20
  tests:
    - language/expressions/async-generator/generator-created-after-decl-inst.js
    - language/expressions/compound-assignment/S11.13.2_A7.10_T4.js
    - language/expressions/compound-assignment/S11.13.2_A7.11_T4.js
    - language/expressions/compound-assignment/S11.13.2_A7.1_T4.js
    - language/expressions/compound-assignment/S11.13.2_A7.2_T4.js
    - language/expressions/compound-assignment/S11.13.2_A7.3_T4.js
    - language/expressions/compound-assignment/S11.13.2_A7.4_T4.js
    - language/expressions/compound-assignment/S11.13.2_A7.5_T4.js
    - language/expressions/compound-assignment/S11.13.2_A7.6_T4.js
    - language/expressions/compound-assignment/S11.13.2_A7.7_T4.js
    - language/expressions/compound-assignment/S11.13.2_A7.8_T4.js
    - language/expressions/compound-assignment/S11.13.2_A7.9_T4.js
    - language/expressions/delete/super-property-uninitialized-this.js
    - language/expressions/generators/generator-created-after-decl-inst.js
    - language/expressions/postfix-decrement/S11.3.2_A6_T3.js
    - language/expressions/postfix-increment/S11.3.1_A6_T3.js
    - language/expressions/prefix-decrement/S11.4.5_A6_T3.js
    - language/expressions/prefix-increment/S11.4.4_A6_T3.js
    - language/expressions/super/prop-expr-getsuperbase-before-topropertykey-getvalue.js
    - language/expressions/super/prop-expr-getsuperbase-before-topropertykey-putvalue-compound-assign.js
    - language/expressions/super/prop-expr-getsuperbase-before-topropertykey-putvalue-increment.js
    - language/expressions/super/prop-expr-getsuperbase-before-topropertykey-putvalue.js
    - language/statements/async-generator/generator-created-after-decl-inst.js
    - language/statements/class/subclass/default-constructor-spread-override.js
    - language/statements/class/subclass/derived-class-return-override-catch-finally-arrow.js
    - language/statements/class/subclass/derived-class-return-override-catch-finally.js
    - language/statements/class/subclass/derived-class-return-override-finally-super-arrow.js
    - language/statements/class/subclass/derived-class-return-override-finally-super.js
    - language/statements/class/subclass/derived-class-return-override-for-of-arrow.js
    - language/statements/generators/generator-created-after-decl-inst.js

- cause: V8's setters of Date read the time after converting their arguments.
  sharedWithNode: true
  nodeVersions:
    - 20
  tests:
    - built-ins/Date/prototype/setDate/date-value-read-before-tonumber-when-date-is-invalid.js
    - built-ins/Date/prototype/setDate/date-value-read-before-tonumber-when-date-is-valid.js
    - built-ins/Date/prototype/setHours/arg-coercion-order.js
    - built-ins/Date/prototype/setHours/date-value-read-before-tonumber-when-date-is-invalid.js
    - built-ins/Date/prototype/setHours/date-value-read-before-tonumber-when-date-is-valid.js
    - built-ins/Date/prototype/setMilliseconds/date-value-read-before-tonumber-when-date-is-invalid.js
    - built-ins/Date/prototype/setMilliseconds/date-value-read-before-tonumber-when-date-is-valid.js
    - built-ins/Date/prototype/setMinutes/arg-coercion-order.js
    - built-ins/Date/prototype/setMinutes/date-value-read-before-tonumber-when-date-is-invalid.js
    - built-ins/Date/prototype/setMinutes/date-value-read-before-tonumber-when-date-is-valid.js
    - built-ins/Date/prototype/setMonth/arg-coercion-order.js
    - built-ins/Date/prototype/setMonth/date-value-read-before-tonumber-when-date-is-invalid.js
    - built-ins/Date/prototype/setMonth/date-value-read-before-tonumber-when-date-is-valid.js
    - built-ins/Date/prototype/setSeconds/arg-coercion-order.js
    - built-ins/Date/prototype/setSeconds/date-value-read-before-tonumber-when-date-is-invalid.js
    - built-ins/Date/prototype/setSeconds/date-value-read-before-tonumber-when-date-is-valid.js
    - built-ins/Date/prototype/setUTCDate/date-value-read-before-tonumber-when-date-is-invalid.js
    - built-ins/Date/prototype/setUTCDate/date-value-read-before-tonumber-when-date-is-valid.js
    - built-ins/Date/prototype/setUTCHours/arg-coercion-order.js
    - built-ins/Date/prototype/setUTCHours/date-value-read-before-tonumber-when-date-is-invalid.js
    - built-ins/Date/prototype/setUTCHours/date-value-read-before-tonumber-when-date-is-valid.js
    - built-ins/Date/prototype/setUTCMilliseconds/date-value-read-before-tonumber-when-date-is-invalid.js
    - built-ins/Date/prototype/setUTCMilliseconds/date-value-read-before-tonumber-when-date-is-valid.js
    - built-ins/Date/prototype/setUTCMinutes/arg-coercion-order.js
    - built-ins/Date/prototype/setUTCMinutes/date-value-read-before-tonumber-when-date-is-invalid.js
    - built-ins/Date/prototype/setUTCMinutes/date-value-read-before-tonumber-when-date-is-valid.js
    - built-ins/Date/prototype/setUTCMonth/arg-coercion-order.js
    - built-ins/Date/prototype/setUTCMonth/date-value-read-before-tonumber-when-date-is-invalid.js
    - built-ins/Date/prototype/setUTCMonth/date-value-read-before-tonumber-when-date-is-valid.js
    - built-ins/Date/prototype/setUTCSeconds/arg-coercion-order.js
    - built-ins/Date/prototype/setUTCSeconds/date-value-read-before-tonumber-when-date-is-invalid.js
    - built-ins/Date/prototype/setUTCSeconds/date-value-read-before-tonumber-when-date-is-valid.js

- cause: V8 has an older text of the methods that match and replace.
  sharedWithNode: true
  nodeVersions:
    - 20
  tests:
    - built-ins/RegExp/prototype/Symbol.match/flags-tostring-error.js
    - built-ins/RegExp/prototype/Symbol.match/get-flags-err.js
    - built-ins/RegExp/prototype/Symbol.match/get-unicode-error.js
    - built-ins/RegExp/prototype/Symbol.replace/flags-tostring-error.js
    - built-ins/RegExp/prototype/Symbol.replace/fn-invoke-args-empty-result.js
    - built-ins/RegExp/prototype/Symbol.replace/get-flags-err.js
    - built-ins/RegExp/prototype/Symbol.replace/get-unicode-error.js
    - built-ins/String/prototype/match/cstm-matcher-on-bigint-primitive.js
    - built-ins/String/prototype/match/cstm-matcher-on-boolean-primitive.js
    - built-ins/String/prototype/match/cstm-matcher-on-number-primitive.js
    - built-ins/String/prototype/match/cstm-matcher-on-string-primitive.js
    - built-ins/String/prototype/matchAll/cstm-matchall-on-bigint-primitive.js
    - built-ins/String/prototype/matchAll/cstm-matchall-on-number-primitive.js
    - built-ins/String/prototype/matchAll/cstm-matchall-on-string-primitive.js
    - built-ins/String/prototype/replace/cstm-replace-on-bigint-primitive.js
    - built-ins/String/prototype/replace/cstm-replace-on-boolean-primitive.js
    - built-ins/String/prototype/replace/cstm-replace-on-number-primitive.js
    - built-ins/String/prototype/replace/cstm-replace-on-string-primitive.js
    - built-ins/String/prototype/replaceAll/cstm-replaceall-on-bigint-primitive.js
    - built-ins/String/prototype/replaceAll/cstm-replaceall-on-boolean-primitive.js
    - built-ins/String/prototype/replaceAll/cstm-replaceall-on-number-primitive.js
    - built-ins/String/prototype/replaceAll/cstm-replaceall-on-string-primitive.js
    - built-ins/String/prototype/search/cstm-search-on-bigint-primitive.js
    - built-ins/String/prototype/search/cstm-search-on-boolean-primitive.js
    - built-ins/String/prototype/search/cstm-search-on-number-primitive.js
    - built-ins/String/prototype/search/cstm-search-on-string-primitive.js
    - built-ins/String/prototype/split/cstm-split-on-bigint-primitive.js
    - built-ins/String/prototype/split/cstm-split-on-boolean-primitive.js
    - built-ins/String/prototype/split/cstm-split-on-number-primitive.js
    - built-ins/String/prototype/split/cstm-split-on-string-primitive.js

- cause: The test needs an agent that cannot block, and a child's main thread can.
  sharedWithNode: true
  tests:
    - built-ins/Atomics/wait/bigint/cannot-suspend-throws.js
    - built-ins/Atomics/wait/cannot-suspend-throws.js

- cause: "Float16Array is an imitation: its methods are its own, and V8's refuse it."
  nodeVersions:
    - 20
  tests:
    - built-ins/Array/prototype/entries/resizable-buffer.js
    - built-ins/Array/prototype/keys/resizable-buffer-shrink-mid-iteration.js
    - built-ins/Array/prototype/keys/resizable-buffer.js
    - built-ins/Array/prototype/values/resizable-buffer-shrink-mid-iteration.js
    - built-ins/Array/prototype/values/resizable-buffer.js
    - built-ins/TypedArray/prototype/set/typedarray-arg-src-backed-by-resizable-buffer.js
    - built-ins/TypedArray/prototype/slice/resize-count-bytes-to-zero.js
    - built-ins/TypedArrayConstructors/from/custom-ctor-returns-other-instance.js
    - built-ins/TypedArrayConstructors/from/inherited.js
    - built-ins/TypedArrayConstructors/of/custom-ctor-returns-other-instance.js
    - built-ins/TypedArrayConstructors/of/inherited.js
    - built-ins/TypedArrayConstructors/prototype/Symbol.iterator.js
    - built-ins/TypedArrayConstructors/prototype/Symbol.toStringTag/inherited.js
    - built-ins/TypedArrayConstructors/prototype/buffer/inherited.js
    - built-ins/TypedArrayConstructors/prototype/byteLength/inherited.js
    - built-ins/TypedArrayConstructors/prototype/byteOffset/inherited.js
    - built-ins/TypedArrayConstructors/prototype/copyWithin/inherited.js
    - built-ins/TypedArrayConstructors/prototype/entries/inherited.js
    - built-ins/TypedArrayConstructors/prototype/every/inherited.js
    - built-ins/TypedArrayConstructors/prototype/fill/inherited.js
    - built-ins/TypedArrayConstructors/prototype/filter/inherited.js
    - built-ins/TypedArrayConstructors/prototype/find/inherited.js
    - built-ins/TypedArrayConstructors/prototype/findIndex/inherited.js
    - built-ins/TypedArrayConstructors/prototype/forEach/inherited.js
    - built-ins/TypedArrayConstructors/prototype/indexOf/inherited.js
    - built-ins/TypedArrayConstructors/prototype/join/inherited.js
    - built-ins/TypedArrayConstructors/prototype/keys/inherited.js
    - built-ins/TypedArrayConstructors/prototype/lastIndexOf/inherited.js
    - built-ins/TypedArrayConstructors/prototype/length/inherited.js
    - built-ins/TypedArrayConstructors/prototype/map/inherited.js
    - built-ins/TypedArrayConstructors/prototype/reduce/inherited.js
    - built-ins/TypedArrayConstructors/prototype/reduceRight/inherited.js
    - built-ins/TypedArrayConstructors/prototype/reverse/inherited.js
    - built-ins/TypedArrayConstructors/prototype/set/inherited.js
    - built-ins/TypedArrayConstructors/prototype/slice/inherited.js
    - built-ins/TypedArrayConstructors/prototype/some/inherited.js
    - built-ins/TypedArrayConstructors/prototype/sort/inherited.js
    - built-ins/TypedArrayConstructors/prototype/subarray/inherited.js
    - built-ins/TypedArrayConstructors/prototype/toLocaleString/inherited.js
    - built-ins/TypedArrayConstructors/prototype/values/inherited.js

- cause: V8 has an older text of typed arrays and resizable buffers.
  sharedWithNode: true
  nodeVersions:
    - 20
  tests:
    - built-ins/ArrayBuffer/options-maxbytelength-compared-before-object-creation.js
    - built-ins/Atomics/notify/retrieve-length-before-index-coercion-non-shared-detached.js
    - built-ins/Atomics/notify/retrieve-length-before-index-coercion-non-shared-resize-to-zero.js
    - built-ins/Atomics/notify/retrieve-length-before-index-coercion-non-shared.js
    - built-ins/Atomics/notify/retrieve-length-before-index-coercion.js
    - built-ins/Atomics/wait/retrieve-length-before-index-coercion.js
    - built-ins/Atomics/waitAsync/retrieve-length-before-index-coercion.js
    - built-ins/Object/freeze/typedarray-backed-by-resizable-buffer.js
    - built-ins/SharedArrayBuffer/options-maxbytelength-compared-before-object-creation.js
    - built-ins/TypedArray/from/from-array-mapper-detaches-result.js
    - built-ins/TypedArray/from/from-array-mapper-makes-result-out-of-bounds.js
    - built-ins/TypedArray/from/from-typedarray-into-itself-mapper-detaches-result.js
    - built-ins/TypedArray/from/from-typedarray-into-itself-mapper-makes-result-out-of-bounds.js
    - built-ins/TypedArray/from/from-typedarray-mapper-detaches-result.js
    - built-ins/TypedArray/from/from-typedarray-mapper-makes-result-out-of-bounds.js
    - built-ins/TypedArray/of/resized-with-out-of-bounds-and-in-bounds-indices.js
    - built-ins/TypedArray/prototype/fill/absent-indices-computed-from-initial-length.js
    - built-ins/TypedArray/prototype/filter/BigInt/speciesctor-destination-resizable.js
    - built-ins/TypedArray/prototype/filter/BigInt/speciesctor-get-species-custom-ctor-length-throws-resizable-arraybuffer.js
    - built-ins/TypedArray/prototype/filter/speciesctor-destination-resizable.js
    - built-ins/TypedArray/prototype/filter/speciesctor-get-species-custom-ctor-length-throws-resizable-arraybuffer.js
    - built-ins/TypedArray/prototype/includes/index-compared-against-initial-length.js
    - built-ins/TypedArray/prototype/includes/search-undefined-after-shrinking-buffer-index-is-oob.js
    - built-ins/TypedArray/prototype/map/BigInt/speciesctor-destination-resizable.js
    - built-ins/TypedArray/prototype/map/BigInt/speciesctor-get-species-custom-ctor-length-throws-resizable-arraybuffer.js
    - built-ins/TypedArray/prototype/map/speciesctor-destination-resizable.js
    - built-ins/TypedArray/prototype/map/speciesctor-get-species-custom-ctor-length-throws-resizable-arraybuffer.js
    - built-ins/TypedArray/prototype/slice/BigInt/speciesctor-destination-resizable.js
    - built-ins/TypedArray/prototype/slice/BigInt/speciesctor-get-species-custom-ctor-length-throws-resizable-arraybuffer.js
    - built-ins/TypedArray/prototype/slice/speciesctor-destination-resizable.js
    - built-ins/TypedArray/prototype/slice/speciesctor-get-species-custom-ctor-length-throws-resizable-arraybuffer.js
    - built-ins/TypedArray/prototype/subarray/BigInt/speciesctor-get-species-custom-ctor-invocation.js
    - built-ins/TypedArray/prototype/subarray/speciesctor-get-species-custom-ctor-invocation.js
    - built-ins/TypedArray/prototype/values/make-in-bounds-after-exhausted.js
    - built-ins/TypedArray/prototype/values/make-out-of-bounds-after-exhausted.js
    - built-ins/TypedArray/prototype/with/index-throw-completion.js
    - built-ins/TypedArray/prototype/with/index-validated-against-current-length.js
    - built-ins/TypedArray/prototype/with/order-of-evaluation.js
    - built-ins/TypedArray/prototype/with/valid-typedarray-index-checked-after-coercions.js
    - built-ins/TypedArrayConstructors/ctors/typedarray-arg/throw-type-error-before-custom-proto-access.js
    - built-ins/TypedArrayConstructors/internals/Set/BigInt/key-is-canonical-invalid-index-prototype-chain-set.js
    - built-ins/TypedArrayConstructors/internals/Set/BigInt/key-is-canonical-invalid-index-reflect-set.js
    - built-ins/TypedArrayConstructors/internals/Set/key-is-canonical-invalid-index-prototype-chain-set.js
    - built-ins/TypedArrayConstructors/internals/Set/key-is-canonical-invalid-index-reflect-set.js
    - built-ins/TypedArrayConstructors/internals/Set/key-is-out-of-bounds-receiver-is-not-object.js
    - built-ins/TypedArrayConstructors/internals/Set/key-is-out-of-bounds-receiver-is-not-typed-array.js
    - built-ins/TypedArrayConstructors/internals/Set/resized-out-of-bounds-to-in-bounds-index.js

- cause: V8 departs from the standard on extreme or read-only array lengths.
  sharedWithNode: true
  nodeVersions:
    - 20
  tests:
    - built-ins/Array/prototype/concat/arg-length-near-integer-limit.js
    - built-ins/Array/prototype/push/set-length-zero-array-length-is-non-writable.js

- cause: "A build refuses a lazily imported module that cannot be parsed or linked, so nothing is left to reject."
  backends:
    - bundles
  tests:
    - language/expressions/dynamic-import/catch/nested-arrow-import-catch-eval-script-code-target.js
    - language/expressions/dynamic-import/catch/nested-arrow-import-catch-instn-iee-err-ambiguous-import.js
    - language/expressions/dynamic-import/catch/nested-arrow-import-catch-instn-iee-err-circular.js
    - language/expressions/dynamic-import/catch/nested-async-arrow-function-await-eval-script-code-target.js
    - language/expressions/dynamic-import/catch/nested-async-arrow-function-await-instn-iee-err-ambiguous-import.js
    - language/expressions/dynamic-import/catch/nested-async-arrow-function-await-instn-iee-err-circular.js
    - language/expressions/dynamic-import/catch/nested-async-arrow-function-return-await-eval-script-code-target.js
    - language/expressions/dynamic-import/catch/nested-async-arrow-function-return-await-instn-iee-err-ambiguous-import.js
    - language/expressions/dynamic-import/catch/nested-async-arrow-function-return-await-instn-iee-err-circular.js
    - language/expressions/dynamic-import/catch/nested-async-function-await-eval-script-code-target.js
    - language/expressions/dynamic-import/catch/nested-async-function-await-instn-iee-err-ambiguous-import.js
    - language/expressions/dynamic-import/catch/nested-async-function-await-instn-iee-err-circular.js
    - language/expressions/dynamic-import/catch/nested-async-function-eval-script-code-target.js
    - language/expressions/dynamic-import/catch/nested-async-function-instn-iee-err-ambiguous-import.js
    - language/expressions/dynamic-import/catch/nested-async-function-instn-iee-err-circular.js
    - language/expressions/dynamic-import/catch/nested-async-function-return-await-eval-script-code-target.js
    - language/expressions/dynamic-import/catch/nested-async-function-return-await-instn-iee-err-ambiguous-import.js
    - language/expressions/dynamic-import/catch/nested-async-function-return-await-instn-iee-err-circular.js
    - language/expressions/dynamic-import/catch/nested-async-gen-await-eval-script-code-target.js
    - language/expressions/dynamic-import/catch/nested-async-gen-await-instn-iee-err-ambiguous-import.js
    - language/expressions/dynamic-import/catch/nested-async-gen-await-instn-iee-err-circular.js
    - language/expressions/dynamic-import/catch/nested-async-gen-return-await-eval-script-code-target.js
    - language/expressions/dynamic-import/catch/nested-async-gen-return-await-instn-iee-err-ambiguous-import.js
    - language/expressions/dynamic-import/catch/nested-async-gen-return-await-instn-iee-err-circular.js
    - language/expressions/dynamic-import/catch/nested-block-import-catch-eval-script-code-target.js
    - language/expressions/dynamic-import/catch/nested-block-import-catch-instn-iee-err-ambiguous-import.js
    - language/expressions/dynamic-import/catch/nested-block-import-catch-instn-iee-err-circular.js
    - language/expressions/dynamic-import/catch/nested-block-labeled-eval-script-code-target.js
    - language/expressions/dynamic-import/catch/nested-block-labeled-instn-iee-err-ambiguous-import.js
    - language/expressions/dynamic-import/catch/nested-block-labeled-instn-iee-err-circular.js
    - language/expressions/dynamic-import/catch/nested-do-while-eval-script-code-target.js
    - language/expressions/dynamic-import/catch/nested-do-while-instn-iee-err-ambiguous-import.js
    - language/expressions/dynamic-import/catch/nested-do-while-instn-iee-err-circular.js
    - language/expressions/dynamic-import/catch/nested-else-import-catch-eval-script-code-target.js
    - language/expressions/dynamic-import/catch/nested-else-import-catch-instn-iee-err-ambiguous-import.js
    - language/expressions/dynamic-import/catch/nested-else-import-catch-instn-iee-err-circular.js
    - language/expressions/dynamic-import/catch/nested-function-import-catch-eval-script-code-target.js
    - language/expressions/dynamic-import/catch/nested-function-import-catch-instn-iee-err-ambiguous-import.js
    - language/expressions/dynamic-import/catch/nested-function-import-catch-instn-iee-err-circular.js
    - language/expressions/dynamic-import/catch/nested-if-import-catch-eval-script-code-target.js
    - language/expressions/dynamic-import/catch/nested-if-import-catch-instn-iee-err-ambiguous-import.js
    - language/expressions/dynamic-import/catch/nested-if-import-catch-instn-iee-err-circular.js
    - language/expressions/dynamic-import/catch/nested-while-import-catch-eval-script-code-target.js
    - language/expressions/dynamic-import/catch/nested-while-import-catch-instn-iee-err-ambiguous-import.js
    - language/expressions/dynamic-import/catch/nested-while-import-catch-instn-iee-err-circular.js
    - language/expressions/dynamic-import/catch/top-level-import-catch-eval-script-code-target.js
    - language/expressions/dynamic-import/catch/top-level-import-catch-instn-iee-err-ambiguous-import.js
    - language/expressions/dynamic-import/catch/top-level-import-catch-instn-iee-err-circular.js

- cause: "In a bundle, the text of a function is the bundle's, without its comments."
  backends:
    - bundles
  tests:
    - built-ins/Function/prototype/toString/arrow-function.js
    - built-ins/Function/prototype/toString/async-arrow-function.js
    - built-ins/Function/prototype/toString/async-function-declaration.js
    - built-ins/Function/prototype/toString/async-function-expression.js
    - built-ins/Function/prototype/toString/async-generator-declaration.js
    - built-ins/Function/prototype/toString/async-generator-expression.js
    - built-ins/Function/prototype/toString/async-generator-method-class-expression-static.js
    - built-ins/Function/prototype/toString/async-generator-method-class-expression.js
    - built-ins/Function/prototype/toString/async-generator-method-class-statement-static.js
    - built-ins/Function/prototype/toString/async-generator-method-class-statement.js
    - built-ins/Function/prototype/toString/async-generator-method-object.js
    - built-ins/Function/prototype/toString/async-method-class-expression-static.js
    - built-ins/Function/prototype/toString/async-method-class-expression.js
    - built-ins/Function/prototype/toString/async-method-class-statement-static.js
    - built-ins/Function/prototype/toString/async-method-class-statement.js
    - built-ins/Function/prototype/toString/async-method-object.js
    - built-ins/Function/prototype/toString/class-declaration-complex-heritage.js
    - built-ins/Function/prototype/toString/class-declaration-explicit-ctor.js
    - built-ins/Function/prototype/toString/class-declaration-implicit-ctor.js
    - built-ins/Function/prototype/toString/class-expression-explicit-ctor.js
    - built-ins/Function/prototype/toString/class-expression-implicit-ctor.js
    - built-ins/Function/prototype/toString/function-declaration-non-simple-parameter-list.js
    - built-ins/Function/prototype/toString/function-declaration.js
    - built-ins/Function/prototype/toString/function-expression.js
    - built-ins/Function/prototype/toString/generator-function-declaration.js
    - built-ins/Function/prototype/toString/generator-function-expression.js
    - built-ins/Function/prototype/toString/generator-method.js
    - built-ins/Function/prototype/toString/getter-class-expression-static.js
    - built-ins/Function/prototype/toString/getter-class-expression.js
    - built-ins/Function/prototype/toString/getter-class-statement-static.js
    - built-ins/Function/prototype/toString/getter-class-statement.js
    - built-ins/Function/prototype/toString/getter-object.js
    - built-ins/Function/prototype/toString/line-terminator-normalisation-CR-LF.js
    - built-ins/Function/prototype/toString/line-terminator-normalisation-CR.js
    - built-ins/Function/prototype/toString/line-terminator-normalisation-LF.js
    - built-ins/Function/prototype/toString/method-class-expression-static.js
    - built-ins/Function/prototype/toString/method-class-expression.js
    - built-ins/Function/prototype/toString/method-class-statement-static.js
    - built-ins/Function/prototype/toString/method-class-statement.js
    - built-ins/Function/prototype/toString/method-computed-property-name.js
    - built-ins/Function/prototype/toString/method-object.js
    - built-ins/Function/prototype/toString/private-method-class-expression.js
    - built-ins/Function/prototype/toString/private-method-class-statement.js
    - built-ins/Function/prototype/toString/private-static-method-class-expression.js
    - built-ins/Function/prototype/toString/private-static-method-class-statement.js
    - built-ins/Function/prototype/toString/setter-class-expression-static.js
    - built-ins/Function/prototype/toString/setter-class-expression.js
    - built-ins/Function/prototype/toString/setter-class-statement-static.js
    - built-ins/Function/prototype/toString/setter-class-statement.js
    - built-ins/Function/prototype/toString/setter-object.js
    - built-ins/Function/prototype/toString/unicode.js

- cause: "A platform's `RegExp` is its own, so only a literal can have modifiers on Node 20."
  backends:
    - bundles
  tests:
    - built-ins/RegExp/regexp-modifiers/changing-ignoreCase-flag-does-not-affect-ignoreCase-modifier.js

- cause: "A short cut of V8's is wrong, and whether it is taken depends on what the process ran before, or on how the code is spelled."
  sharedWithNode: true
  varies: true
  tests:
    - built-ins/Array/length/define-own-prop-length-error.js
    - built-ins/TypedArray/from/iterated-array-changed-by-tonumber.js
