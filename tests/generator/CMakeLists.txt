tauplus_tests(generator FOLDERS . LIBRARIES tauplus::generator tauplus::validator tauplus::solver)
