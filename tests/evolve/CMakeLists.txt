tauplus_tests(evolve FOLDERS . LIBRARIES tauplus::workflows)
