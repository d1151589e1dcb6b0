# tests/coq/run uses this program. That test needs Coq, so it is not one of ctest's.
add_executable(coq_lemma_table lemma_table.c)
target_link_libraries(coq_lemma_table polya_proof)
