"""Functions that a test has a reading worker call. They import little, so that the worker stays small."""

import os
import sys


def own_process(file, progress):
    return os.getpid(), file.path.read_bytes(), file.path


def modules_after_reading(file, *arguments):
    from lzdict.ui.uploaded_words import read_words

    return *read_words(file, *arguments), set(sys.modules)
