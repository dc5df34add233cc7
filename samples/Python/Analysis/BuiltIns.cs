namespace Python;

internal static class BuiltIns
{
    private const string All = """
        ArithmeticError AssertionError AttributeError BaseException BaseExceptionGroup BlockingIOError BrokenPipeError BufferError
        BytesWarning ChildProcessError ConnectionAbortedError ConnectionError ConnectionRefusedError ConnectionResetError
        DeprecationWarning EOFError Ellipsis EncodingWarning EnvironmentError Exception ExceptionGroup FileExistsError
        FileNotFoundError FloatingPointError FutureWarning GeneratorExit IOError ImportError ImportWarning IndentationError
        IndexError InterruptedError IsADirectoryError KeyError KeyboardInterrupt LookupError MemoryError ModuleNotFoundError
        NameError NotADirectoryError NotImplemented NotImplementedError OSError OverflowError PendingDeprecationWarning
        PermissionError ProcessLookupError RecursionError ReferenceError ResourceWarning RuntimeError RuntimeWarning
        StopAsyncIteration StopIteration SyntaxError SyntaxWarning SystemError SystemExit TabError TimeoutError TypeError
        UnboundLocalError UnicodeDecodeError UnicodeEncodeError UnicodeError UnicodeTranslateError UnicodeWarning UserWarning
        ValueError Warning WindowsError ZeroDivisionError __annotations__ __build_class__ __builtins__ __cached__ __debug__ __doc__
        __file__ __import__ __loader__ __name__ __package__ __path__ __spec__ abs aiter all anext any ascii bin bool breakpoint
        bytearray bytes callable chr classmethod compile complex copyright credits delattr dict dir divmod enumerate eval exec exit
        filter float format frozenset getattr globals hasattr hash help hex id input int isinstance issubclass iter len license list
        locals map max memoryview min next object oct open ord pow print property quit range repr reversed round set setattr slice
        sorted staticmethod str sum super tuple type vars zip
        """;

    /// <summary>What every module of Python 3.11 can name without binding it.</summary>
    public static IEnumerable<string> Names => All.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
}
