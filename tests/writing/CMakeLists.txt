tauplus_tests(writing FOLDERS . LIBRARIES tauplus::workflows)
