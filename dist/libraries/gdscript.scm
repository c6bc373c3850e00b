; A script is a class, so its name and parent are the file's.
(source (class_name_statement name: (_) @its.name) @wrapper)
(extends_statement (_) @its.parent) @wrapper
(source (_) @its.statement)
[(body (_)? @its.statement) (class_body (_)? @its.statement)] @block
[
  (expression_statement) (parenthesized_expression) (arguments) (subscript_arguments) (parameters)
  (else_clause) (match_body) (type)
] @wrapper

; Values. A string in an annotation is a hint for the editor, and names no code.
[(identifier) (name) (setter) (getter)] @name
(annotation arguments: (arguments (string) @literal))
[(string) (string_name)] @string
[(integer) (float) (true) (false) (null) (node_path)] @literal
(array (_)? @its.item) @list
(dictionary (_)? @its.item) @record
(pair left: (_) @its.key value: (_) @its.value) @pair

; Expressions
[
  (call . (_) @its.callee arguments: (_) @its.argument)
  (attribute_call . (_) @its.callee arguments: (_) @its.argument)
] @call
(attribute (_) @its.item) @chain
[
  (subscript . (_) @its.object arguments: (_) @its.key)
  (attribute_subscript . (_) @its.object arguments: (_) @its.key)
] @index
(binary_operator left: (_) @its.left right: (_) @its.right) @binary
(unary_operator (_) @its.value) @unary
(conditional_expression left: (_) @its.then condition: (_) @its.condition right: (_) @its.else) @choice
(await_expression (_) @its.value) @await

; Declarations
[
  (function_definition name: (_) @its.name parameters: (_) @its.parameter return_type: (_)? @its.type body: (_)? @its.body)
  (constructor_definition "_init" @its.name parameters: (_) @its.parameter body: (_) @its.body)
] @function
(lambda parameters: (_) @its.parameter body: (_) @its.body) @lambda
[
  (typed_parameter . (_) @its.name type: (_) @its.type)
  (default_parameter . (_) @its.name value: (_) @its.value)
  (typed_default_parameter . (_) @its.name type: (_) @its.type value: (_) @its.value)
] @parameter
[
  (variable_statement name: (_) @its.name type: (_)? @its.type value: (_)? @its.value)
  (const_statement name: (_) @its.name type: (_)? @its.type value: (_) @its.value)
] @variable
(class_definition name: (_) @its.name body: (_) @its.body) @class
[(enum_definition name: (_)? @its.name) (signal_statement name: (_) @its.name)] @type
(annotation . (_) @its.callee arguments: (_)? @its.argument) @annotation

; Statements
[
  (assignment left: (_) @its.target right: (_) @its.value)
  (augmented_assignment left: (_) @its.target right: (_) @its.value)
] @assign
[
  (if_statement condition: (_) @its.condition body: (_) @its.then alternative: (_)? @its.else)
  (elif_clause condition: (_) @its.condition body: (_) @its.then)
] @if
[
  (for_statement left: (_) @its.target right: (_) @its.value body: (_) @its.body)
  (while_statement condition: (_) @its.condition body: (_) @its.body)
] @loop
(match_statement value: (_) @its.value body: (_) @its.case) @switch
(pattern_section body: (_) @its.statement @wrapper) @case
(pattern_section (_) @its.value)
(return_statement (_)? @its.value) @return
