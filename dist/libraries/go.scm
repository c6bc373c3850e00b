(source_file (_) @its.statement)
(block (_)? @its.statement) @block
[
  (statement_list) (expression_statement) (parenthesized_expression) (expression_list) (argument_list)
  (literal_element) (import_declaration) (import_spec_list) (type_declaration) (var_declaration)
  (var_spec_list) (const_declaration)
] @wrapper

; Values
[(identifier) (field_identifier) (type_identifier) (package_identifier)] @name
[(interpreted_string_literal) (raw_string_literal)] @string
[(int_literal) (float_literal) (imaginary_literal) (rune_literal) (true) (false) (nil)] @literal
(composite_literal type: [(slice_type) (array_type) (implicit_length_array_type)]) @list
(composite_literal type: (_) @its.type body: (_) @its.item @wrapper) @record
(literal_value (_)? @its.item) @record
(keyed_element key: (_) @its.key value: (_) @its.value) @pair
(variadic_argument (_) @its.value) @spread

; Expressions
(call_expression function: (_) @its.callee arguments: (_) @its.argument) @call
[
  (selector_expression operand: (_) @its.object field: (_) @its.property)
  (qualified_type package: (_) @its.object name: (_) @its.property)
] @member
(index_expression operand: (_) @its.object index: (_) @its.key) @index
(binary_expression left: (_) @its.left right: (_) @its.right) @binary
(unary_expression operand: (_) @its.value) @unary
(type_assertion_expression operand: (_) @its.value type: (_) @its.type) @cast

; Declarations
(method_declaration receiver: (_) @its.receiver @wrapper)
[
  (function_declaration name: (_) @its.name parameters: (_) @its.parameter @wrapper result: (_)? @its.type body: (_)? @its.body)
  (method_declaration name: (_) @its.name parameters: (_) @its.parameter @wrapper result: (_)? @its.type body: (_)? @its.body)
  (func_literal parameters: (_) @its.parameter @wrapper result: (_)? @its.type body: (_) @its.body)
] @function
(method_elem name: (_) @its.key) @signature
[
  (parameter_declaration name: (_)? @its.name type: (_) @its.type)
  (variadic_parameter_declaration name: (_)? @its.name type: (_) @its.type)
] @parameter
[
  (var_spec name: (_) @its.name type: (_)? @its.type value: (_)? @its.value)
  (const_spec name: (_) @its.name type: (_)? @its.type value: (_)? @its.value)
  (short_var_declaration left: (_) @its.name right: (_) @its.value)
] @variable
(type_spec name: (_) @its.name type: (struct_type (field_declaration_list (_)? @its.statement) @its.body @block)) @class
(type_spec name: (_) @its.name type: (interface_type)) @interface
[(type_spec name: (_) @its.name) (type_alias name: (_) @its.name)] @type
(field_declaration name: (_)? @its.name type: (_) @its.type tag: (_)? @its.documentation) @field
(import_spec name: (_)? @its.alias path: (_) @its.source) @import

; Statements
[
  (assignment_statement left: (_) @its.target right: (_) @its.value)
  (inc_statement (_) @its.target)
  (dec_statement (_) @its.target)
] @assign
(if_statement initializer: (_)? @its.setup condition: (_) @its.condition consequence: (_) @its.then alternative: (_)? @its.else) @if
(for_statement body: (_) @its.body) @loop
(range_clause left: (_)? @its.target right: (_) @its.value)
[
  (expression_switch_statement value: (_)? @its.value [(expression_case) (default_case)] @its.case)
  (type_switch_statement [(type_case) (default_case)] @its.case)
  (select_statement (_) @its.case)
] @switch
[
  (expression_case value: (_) @its.value (statement_list)? @its.statement)
  (type_case type: (_) @its.value (statement_list)? @its.statement)
  (communication_case communication: (_) @its.value (statement_list)? @its.statement)
  (default_case (statement_list)? @its.statement)
] @case
(return_statement (_)? @its.value) @return
