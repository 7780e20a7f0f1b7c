namespace LatticeQmc;

/// <summary>Where a rule's generating vector came from.</summary>
public enum ConstructionMethod
{
    /// <summary>One CBC run that minimises the guarantee itself.</summary>
    Direct,

    /// <summary>Plain CBC for given weights, or for Gilbert, Kuo and Sloan's weights at a given λ.</summary>
    Cbc,

    /// <summary>The paper's double CBC, which chooses each weight along with its component.</summary>
    DoubleCbc,

    /// <summary>The paper's iterated CBC, which chooses λ.</summary>
    IteratedCbc,

    /// <summary>The user's own vector.</summary>
    Given,

    /// <summary>Plain CBC for the tent and for variables of falling importance, with no guarantee.</summary>
    GeneralPurpose,
}
