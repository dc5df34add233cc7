namespace AttributeGrammars.Tests.Harness;

/// <summary>Tests that recurse very deep run alone: each garbage collection that another test caused would scan their whole stack.</summary>
/// <remarks>xUnit finds a collection only in the assembly of its tests, so this is not in the harness project.</remarks>
[CollectionDefinition(Name, DisableParallelization = true)]
public sealed class DeepStacks
{
    public const string Name = "Deep stacks";
}
