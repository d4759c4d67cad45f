tauplus_tests(formats FOLDERS . LIBRARIES tauplus::formats tauplus::validator)
