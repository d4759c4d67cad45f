tauplus_tests(validator FOLDERS . LIBRARIES tauplus::validator)
