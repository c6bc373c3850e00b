(type_assertion (type_arguments) @its.type . (_) @its.value) @cast
