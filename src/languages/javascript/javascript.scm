(program (_) @its.statement)
[(statement_block (_)* @its.statement) (class_body (_)* @its.statement) (interface_body (_)* @its.statement)] @block
[
  (expression_statement) (parenthesized_expression) (non_null_expression) (arguments) (formal_parameters)
  (else_clause) (finally_clause) (switch_body) (type_annotation) (lexical_declaration) (variable_declaration)
  (named_imports) (export_clause) (ambient_declaration)
] @wrapper

; Values
[
  (identifier) (property_identifier) (private_property_identifier) (type_identifier)
  (shorthand_property_identifier) (shorthand_property_identifier_pattern)
] @name
[(string) (template_string (template_substitution)? @its.interpolation)] @string
[(number) (true) (false) (null) (undefined) (regex)] @literal
[(array (_)? @its.item) (array_pattern (_)? @its.item)] @list
[(object (_)? @its.item) (object_pattern (_)? @its.item)] @record
[(pair key: (_) @its.key value: (_) @its.value) (pair_pattern key: (_) @its.key value: (_) @its.value)] @pair
[(spread_element (_) @its.value) (rest_pattern (_) @its.value)] @spread

; Expressions
(call_expression function: (_) @its.callee arguments: (_) @its.argument) @call
(new_expression constructor: (_) @its.callee arguments: (_)? @its.argument) @new
(member_expression object: (_) @its.object property: (_) @its.property) @member
(subscript_expression object: (_) @its.object index: (_) @its.key) @index
(binary_expression left: (_) @its.left right: (_) @its.right) @binary
(unary_expression argument: (_) @its.value) @unary
(ternary_expression condition: (_) @its.condition consequence: (_) @its.then alternative: (_) @its.else) @choice
(await_expression (_) @its.value) @await
[(as_expression . (_) @its.value "as" (_)? @its.type) (satisfies_expression . (_) @its.value (_) @its.type)] @cast

; Declarations
[
  (function_declaration name: (_) @its.name parameters: (_) @its.parameter return_type: (_)? @its.type body: (_) @its.body)
  (generator_function_declaration name: (_) @its.name parameters: (_) @its.parameter body: (_) @its.body)
  (function_expression name: (_)? @its.name parameters: (_) @its.parameter return_type: (_)? @its.type body: (_) @its.body)
  (generator_function name: (_)? @its.name parameters: (_) @its.parameter body: (_) @its.body)
  (arrow_function parameters: (_) @its.parameter return_type: (_)? @its.type body: (_) @its.body)
  (arrow_function parameter: (_) @its.parameter body: (_) @its.body)
  (method_definition name: (_) @its.name parameters: (_) @its.parameter return_type: (_)? @its.type body: (_) @its.body)
] @function
(method_definition [(accessibility_modifier) (override_modifier) "get" "set" "static"] @its.modifier)
[
  (function_signature name: (_) @its.name)
  (method_signature name: (_) @its.name)
  (abstract_method_signature name: (_) @its.name)
] @signature
[
  (required_parameter pattern: (_) @its.name type: (_)? @its.type value: (_)? @its.value)
  (optional_parameter pattern: (_) @its.name type: (_)? @its.type value: (_)? @its.value)
] @parameter
[
  (required_parameter [(accessibility_modifier) "readonly"] @its.modifier)
  (optional_parameter [(accessibility_modifier) "readonly"] @its.modifier)
  (public_field_definition [(accessibility_modifier) (override_modifier) "static"] @its.modifier)
]
(variable_declarator name: (_) @its.name type: (_)? @its.type value: (_)? @its.value) @variable
[
  (public_field_definition name: (_) @its.name type: (_)? @its.type value: (_)? @its.value)
  (property_signature name: (_) @its.key type: (_)? @its.type)
] @field
[
  (class_declaration name: (_) @its.name body: (_) @its.body)
  (abstract_class_declaration "abstract" @its.modifier name: (_) @its.name body: (_) @its.body)
  (class name: (_)? @its.name body: (_) @its.body)
] @class
[(extends_clause value: (_) @its.parent) (implements_clause (_) @its.parent)]
(interface_declaration name: (_) @its.name body: (_) @its.body) @interface
[(type_alias_declaration name: (_) @its.name value: (_) @its.value) (enum_declaration name: (_) @its.name)] @type
[(internal_module name: (_) @its.name body: (_)? @its.body) (module name: (_) @its.name body: (_)? @its.body)] @module
(decorator (_) @its.value) @annotation

; Modules
(import_statement (import_clause (_) @its.binding)? source: (_) @its.source) @import
(import_statement (import_require_clause source: (_) @its.source)) @import
(export_statement) @export
[
  (export_statement "default" @its.modifier)
  (export_statement declaration: (_) @its.statement)
  (export_statement value: (_) @its.value)
  (export_statement "=" (_) @its.value)
  (export_statement [(export_clause) (namespace_export) "*"] @its.binding)
  (export_statement source: (_) @its.source)
]
[
  (import_specifier name: _ @its.name alias: _? @its.alias)
  (export_specifier name: _ @its.name alias: _? @its.alias)
  (namespace_import "*" @its.name (_) @its.alias)
  (namespace_export "*" @its.name (_)? @its.alias)
] @binding

; Statements
[
  (assignment_expression left: (_) @its.target right: (_) @its.value)
  (augmented_assignment_expression left: (_) @its.target right: (_) @its.value)
  (update_expression argument: (_) @its.target)
] @assign
(if_statement condition: (_) @its.condition consequence: (_) @its.then alternative: (_)? @its.else) @if
[
  (for_statement body: (_) @its.body)
  (for_in_statement left: (_) @its.target right: (_) @its.value body: (_) @its.body)
  (while_statement condition: (_) @its.condition body: (_) @its.body)
  (do_statement body: (_) @its.body)
] @loop
(switch_statement value: (_) @its.value body: (_) @its.case) @switch
[(switch_case value: (_) @its.value body: (_)* @its.statement) (switch_default body: (_)* @its.statement)] @case
(try_statement body: (_) @its.body handler: (_)? @its.handler finalizer: (_)? @its.finally) @try
(catch_clause parameter: (_)? @its.name body: (_) @its.body) @handler
(return_statement (_)? @its.value) @return
(throw_statement (_) @its.value) @throw
