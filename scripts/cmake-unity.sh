#!/bin/sh
# CMake, set to compile HiGHS eight files at a time, as HiGHS itself does on macOS.
# Most of the work is in the C++ headers, which are then read once for all eight.
case $1 in
    --*) exec cmake "$@" ;;
    *) exec cmake "$@" -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_UNIQUE_ID=HIGHS_UNITY_ID ;;
esac
