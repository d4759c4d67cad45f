tauplus_tests(model FOLDERS . LIBRARIES tauplus::model)
