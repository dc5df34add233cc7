using System.Runtime.CompilerServices;

namespace Benchmarks.Static;

/// <summary>Dates the memoized baselines' values, so that a tree can be evaluated again with no pass to reset it.</summary>
internal static class Memo
{
    public static int Now { get; private set; } = 1;

    public static void ForgetAll() => Now++;
}

internal struct Memo<T>
{
    private int date;

    public T Value { get; private set; }

    public bool IsKnown
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (date == Memo.Now)
            {
                return true;
            }

            Ahead.OfField(ref date);
            return false;
        }
    }

    public T Set(T value)
    {
        date = Memo.Now;
        return Value = value;
    }
}
