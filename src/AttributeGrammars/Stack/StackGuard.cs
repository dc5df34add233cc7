using System.Runtime.CompilerServices;

namespace AttributeGrammars.CompilerServices;

/// <summary>
/// Lets one recursion go as deep as memory allows: says whether the stack has room, and moves the rest to a new stack when it hasn't.
/// It is a struct so that its limit is a field of the evaluator that embeds it, and must not be used through a copy.
/// </summary>
internal struct StackGuard
{
    /// <summary>Recursion above this address need not ask for room. <see cref="TryLowerLimit"/> moves it.</summary>
    public nuint Limit;

    /// <summary>How far below the point of a move the calls for sibling nodes are taken to lie.</summary>
    private const int SiblingRange = CallStack.Stride / 2;

    /// <summary>Enough for a second list, one stride below the first.</summary>
    private const int ReserveSize = CallStack.Stride + (CallStack.Stride / 4);

    // A long list that lies just where the room ends would move to a new stack for each element. So each move opens a part of a
    // small reserve, down to reserveLimit and never past reserveEnd. Both are zero until the first move.
    private nuint reserveLimit;
    private nuint reserveEnd;

    /// <summary>How deep a recursion that starts here may go without ever asking for room.</summary>
    public static nuint UncheckedLimit => CallStack.Position - (CallStack.Stride / 2);

    /// <summary>Forgets all addresses, for a recursion that starts anew or on another thread.</summary>
    public void Reset() => (Limit, reserveLimit, reserveEnd) = (~(nuint)0, 0, 0);

    /// <summary>Whether recursion may go on for one <see cref="CallStack.Stride"/> from here.</summary>
    public bool HasRoom()
    {
        if (CallStack.HasRoom())
        {
            (reserveLimit, reserveEnd) = (0, 0);
            return true;
        }

        return reserveLimit != 0 && CallStack.Position > reserveLimit;
    }

    /// <summary>Sets <see cref="Limit"/> a stride below here, if there is room.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool TryLowerLimit()
    {
        if (!HasRoom())
        {
            return false;
        }

        Limit = CallStack.Position - CallStack.Stride;
        return true;
    }

    /// <summary>Runs the rest on a new stack while this thread waits. An exception passes through as it is.</summary>
    public T OnNewStack<T>(Func<T> rest)
    {
        var onThisStack = this;
        T result = default!;
        try
        {
            Reset();
            SpareStack.Run(() => result = rest());
            return result;
        }
        finally
        {
            this = onThisStack;
            OpenReserve();
        }
    }

    private void OpenReserve()
    {
        var here = CallStack.Position;
        if (reserveEnd == 0)
        {
            reserveEnd = here - ReserveSize;
        }

        var wanted = here - SiblingRange;
        reserveLimit = wanted > reserveEnd ? wanted : reserveEnd;
    }
}
