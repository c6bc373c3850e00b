(module (_) @its.statement)
(module . (expression_statement (string) @its.documentation))
[
  (function_definition body: (block . (expression_statement (string) @its.documentation)))
  (class_definition body: (block . (expression_statement (string) @its.documentation)))
]
(block (_)? @its.statement) @block
[
  (expression_statement) (parenthesized_expression) (argument_list) (parameters) (lambda_parameters)
  (decorated_definition) (else_clause) (finally_clause) (with_clause) (with_item) (type)
] @wrapper

; Values
(identifier) @name
(string (interpolation)? @its.interpolation) @string
[(integer) (float) (true) (false) (none)] @literal
[
  (list (_)? @its.item) (tuple (_)? @its.item) (set (_) @its.item)
  (expression_list (_) @its.item) (pattern_list (_) @its.item)
] @list
(dictionary (_)? @its.item) @record
[(pair key: (_) @its.key value: (_) @its.value) (keyword_argument name: (_) @its.key value: (_) @its.value)] @pair
[(list_splat (_) @its.value) (dictionary_splat (_) @its.value)] @spread

; Expressions
(call function: (_) @its.callee arguments: (_) @its.argument) @call
(attribute object: (_) @its.object attribute: (_) @its.property) @member
(subscript value: (_) @its.object subscript: (_) @its.key) @index
[
  (binary_operator left: (_) @its.left right: (_) @its.right)
  (boolean_operator left: (_) @its.left right: (_) @its.right)
  (comparison_operator . (_) @its.left (_) @its.right)
] @binary
[(not_operator argument: (_) @its.value) (unary_operator argument: (_) @its.value)] @unary
(conditional_expression . (_) @its.then . (_) @its.condition . (_) @its.else) @choice
(await (_) @its.value) @await

; Declarations
(function_definition name: (_) @its.name parameters: (_) @its.parameter return_type: (_)? @its.type body: (_) @its.body) @function
(lambda parameters: (_)? @its.parameter body: (_) @its.body) @lambda
[
  (typed_parameter . (_) @its.name type: (_) @its.type)
  (default_parameter name: (_) @its.name value: (_) @its.value)
  (typed_default_parameter name: (_) @its.name type: (_) @its.type value: (_) @its.value)
] @parameter
(class_definition name: (_) @its.name superclasses: (_)? @its.parent body: (_) @its.body) @class
(type_alias_statement left: (_) @its.name right: (_) @its.value) @type
(decorator (_) @its.value) @annotation

; Modules
[
  (import_statement name: (_) @its.binding)
  (import_from_statement module_name: (_) @its.source name: (_)? @its.binding)
] @import
(aliased_import name: (_) @its.name alias: (_) @its.alias) @binding

; Statements
[
  (assignment left: (_) @its.target type: (_)? @its.type right: (_)? @its.value)
  (augmented_assignment left: (_) @its.target right: (_) @its.value)
  (named_expression name: (_) @its.target value: (_) @its.value)
] @assign
[
  (if_statement condition: (_) @its.condition consequence: (_) @its.then alternative: (_)? @its.else)
  (elif_clause condition: (_) @its.condition consequence: (_) @its.then)
] @if
[
  (for_statement left: (_) @its.target right: (_) @its.value body: (_) @its.body)
  (while_statement condition: (_) @its.condition body: (_) @its.body)
  (for_in_clause left: (_) @its.target right: (_) @its.value)
] @loop
(match_statement subject: (_) @its.value body: (block (_) @its.case) @wrapper) @switch
(case_clause (case_pattern) @its.value @wrapper consequence: (_) @its.statement @wrapper) @case
(try_statement body: (_) @its.body) @try
[
  (try_statement (except_clause) @its.handler)
  (try_statement (else_clause) @its.else)
  (try_statement (finally_clause) @its.finally)
]
(except_clause value: (as_pattern . (_) @its.type alias: (_) @its.name) @wrapper)
(except_clause value: (_)? @its.type (block) @its.body) @handler
(with_statement (with_clause) @its.value body: (_) @its.body) @with
(with_item value: (as_pattern alias: (_) @its.name) @wrapper)
(return_statement (_)? @its.value) @return
(raise_statement . (_)? @its.value) @throw
(assert_statement . (_) @its.condition) @assert
