# Polynomials and the steps that are made from them. Each proof also goes to the checker.
layer_tests(${CMAKE_CURRENT_SOURCE_DIR} polya_search polya_check)
