tauplus_tests(drawing FOLDERS . LIBRARIES tauplus::drawing tauplus::validator)
