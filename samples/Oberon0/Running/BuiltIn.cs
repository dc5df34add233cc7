namespace Oberon0;

/// <summary>The numbers of the procedures that every module has. Its own come after them.</summary>
public enum BuiltIn
{
    Read,
    Write,
    WriteLn,
}
