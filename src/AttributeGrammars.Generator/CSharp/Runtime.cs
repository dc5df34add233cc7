namespace AttributeGrammars.Generator.CSharp;

/// <summary>How generated code names the library's support types, which no user's name can hide.</summary>
internal static class Runtime
{
    /// <summary>Declared at the top of each file by <see cref="UsingDirective"/>.</summary>
    public const string Services = "__AG::";

    public const string UsingDirective = "using __AG = global::AttributeGrammars.CompilerServices;";
    public const string Bag = Services + "Bag";
    public const string Failures = Services + "Failures";
    public const string Node = Services + "INode";
    public const string Walk = Services + "Walk";
    public const string NotAProduction = $"throw {Failures}.NotAProduction(this)";

    /// <summary>Lets a member use what is obsolete as an error. A use of that member is only a warning, which we silence.</summary>
    public const string Obsolete = "[global::System.Obsolete]";

    public const string HiddenFromDebugger = "[global::System.Diagnostics.DebuggerBrowsable(0)]";
    public const string HiddenFromEditor =
        "[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]";
    public const string Inlined = $"[{CompilerServices}.MethodImpl({CompilerServices}.MethodImplOptions.AggressiveInlining)]";
    public const string NotInlined = $"[{CompilerServices}.MethodImpl({CompilerServices}.MethodImplOptions.NoInlining)]";
    public const string CompilerServices = "global::System.Runtime.CompilerServices";
}
