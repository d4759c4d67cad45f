tauplus_tests(workflows FOLDERS . LIBRARIES tauplus::workflows)
