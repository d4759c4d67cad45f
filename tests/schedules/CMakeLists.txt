tauplus_tests(schedules FOLDERS . LIBRARIES tauplus::check)
