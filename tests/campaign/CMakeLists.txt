tauplus_tests(campaign FOLDERS . LIBRARIES tauplus::campaign)
