[
  (source_file (inner_attribute_item) @its.annotation)
  (block (inner_attribute_item) @its.annotation)
  (declaration_list (inner_attribute_item) @its.annotation)
]
(source_file (_) @its.statement)
[
  (block (_)? @its.statement) (declaration_list (_)? @its.statement) (field_declaration_list (_)? @its.statement)
] @block
[
  (expression_statement) (parenthesized_expression) (arguments) (parameters) (closure_parameters) (else_clause)
  (match_block) (field_initializer_list) (shorthand_field_initializer)
] @wrapper
(generic_function type_arguments: (_) @its.type) @wrapper

; Values
[(identifier) (field_identifier) (type_identifier)] @name
[(string_literal) (raw_string_literal)] @string
[(integer_literal) (float_literal) (boolean_literal) (char_literal)] @literal
[(array_expression (_)? @its.item) (tuple_expression (_) @its.item) (unit_expression)] @list
(struct_expression name: (_) @its.type body: (_) @its.item) @record
(field_initializer field: (_) @its.key value: (_) @its.value) @pair
(base_field_initializer (_) @its.value) @spread

; Expressions. A macro's arguments are only tokens.
(call_expression function: (_) @its.callee arguments: (_) @its.argument) @call
[(macro_invocation macro: (_) @its.callee (token_tree) @its.body) (macro_definition name: (_) @its.name)] @macro
[
  (field_expression value: (_) @its.object field: (_) @its.property)
  (scoped_identifier path: (_)? @its.object name: (_) @its.property)
] @member
(index_expression . (_) @its.object (_) @its.key) @index
(binary_expression left: (_) @its.left right: (_) @its.right) @binary
[(unary_expression (_) @its.value) (reference_expression value: (_) @its.value)] @unary
(await_expression (_) @its.value) @await
(type_cast_expression value: (_) @its.value type: (_) @its.type) @cast
(try_expression (_) @its.value) @propagate

; Declarations
(function_item name: (_) @its.name parameters: (_) @its.parameter return_type: (_)? @its.type body: (_) @its.body) @function
(function_signature_item name: (_) @its.key) @signature
(closure_expression parameters: (_) @its.parameter body: (_) @its.body) @lambda
(parameter pattern: (_) @its.name type: (_) @its.type) @parameter
[
  (let_declaration pattern: (_) @its.name type: (_)? @its.type value: (_)? @its.value)
  (const_item name: (_) @its.name type: (_) @its.type value: (_)? @its.value)
  (static_item name: (_) @its.name type: (_) @its.type value: (_)? @its.value)
] @variable
[(struct_item name: (_) @its.name body: (_)? @its.body) (enum_item name: (_) @its.name body: (_) @its.body)] @class
(field_declaration name: (_) @its.name type: (_) @its.type) @field
(trait_item name: (_) @its.name body: (_) @its.body) @interface
(impl_item trait: (_)? @its.parent type: (_) @its.receiver body: (_)? @its.body) @implementation
(type_item name: (_) @its.name) @type
(mod_item name: (_) @its.name body: (_)? @its.body) @module
(use_declaration argument: (_) @its.source) @import
(visibility_modifier) @its.modifier
[(attribute_item (_) @its.value) (inner_attribute_item (_) @its.value)] @annotation

; Statements
[
  (assignment_expression left: (_) @its.target right: (_) @its.value)
  (compound_assignment_expr left: (_) @its.target right: (_) @its.value)
] @assign
(if_expression condition: (_) @its.condition consequence: (_) @its.then alternative: (_)? @its.else) @if
[
  (for_expression pattern: (_) @its.target value: (_) @its.value body: (_) @its.body)
  (while_expression condition: (_) @its.condition body: (_) @its.body)
  (loop_expression body: (_) @its.body)
] @loop
(match_expression value: (_) @its.value body: (_) @its.case) @switch
(match_arm pattern: (match_pattern condition: (_)? @its.condition) @its.value @wrapper value: (_) @its.statement) @case
(match_arm value: (block) @wrapper)
(return_expression (_)? @its.value) @return
