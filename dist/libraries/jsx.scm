[
  (jsx_opening_element name: (_)? @its.callee attribute: (_)? @its.argument)
  (jsx_self_closing_element name: (_) @its.callee attribute: (_)? @its.argument)
] @element
(jsx_attribute . (_) @its.key (_)? @its.value) @pair
(jsx_expression) @wrapper
