import pytest
from laws import samples


@pytest.fixture
def sample(request):
    return samples.sample(*request.param)
