namespace AttributeGrammars.CompilerServices;

/// <summary>What a user's method answered when it was asked to scan.</summary>
/// <param name="Terminal">What it scans.</param>
/// <param name="Start">Where.</param>
/// <param name="Length">How long it found that to be, or -1 if it found no end.</param>
internal readonly record struct HookCall(int Terminal, int Start, int Length);

/// <summary>A text whose hooks are called through it.</summary>
internal interface IHookRecorder
{
    /// <summary>Gets each answer that the scanner is given.</summary>
    List<HookCall> Calls { get; }

    /// <summary>Whether the hook gives the same answer in this text, when its start is counted from an index.</summary>
    bool Confirms(HookCall call, int origin);
}
