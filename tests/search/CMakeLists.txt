# Through the public interface, so that every proof is checked.
layer_tests(${CMAKE_CURRENT_SOURCE_DIR} polya_api)
